"""Writes the archives in this folder, with NumPy 2.4.6."""

import zipfile
from pathlib import Path
from unittest import mock

import numpy as np

HERE = Path(__file__).parent
BLOCK = np.arange(-4, 20).reshape(2, 3, 4)

arrays = {
    f"{kind}-{name}-{order}": np.asarray(BLOCK, sign + kind, order)
    for kind in ["f8", "f4", "i8", "i4"]
    for name, sign in [("little", "<"), ("big", ">")]
    for order in "CF"
}
arrays |= {"scalar": np.array(2.5), "empty": np.zeros((0, 3)), "ρ": np.array([0.1, np.inf])}
np.savez(HERE / "plain.npz", **arrays)
np.savez_compressed(HERE / "compressed.npz", **arrays, long=np.arange(20_000) % 7)

np.savez(HERE / "particles.npz", at=[0.75, 0.25], speed=[2, 1], id=[2, 1], tag=[0, 1])

# With a low limit, zipfile writes every record that an archive of over 4 GiB has.
with mock.patch("zipfile.ZIP64_LIMIT", 16):
    np.savez_compressed(HERE / "zip64.npz", **arrays)

with zipfile.ZipFile(HERE / "versions.npz", "w") as archive:
    for major in [1, 2, 3]:
        with archive.open(f"version-{major}.npy", "w") as file:
            np.lib.format.write_array(file, BLOCK, version=(major, 0))
    archive.writestr("notes.txt", "not an array")

np.savez_compressed(
    HERE / "refused.npz",
    complex=np.array([1j]),
    half=np.zeros(2, "f2"),
    text=np.array(["a"]),
    objects=np.array([None]),
    records=np.zeros(2, [("shape", "f8"), ("descr", "i4")]),
)
with (
    zipfile.ZipFile(HERE / "refused.npz", "a", zipfile.ZIP_LZMA) as archive,
    archive.open("lzma.npy", "w") as file,
):
    np.save(file, BLOCK)
