"""The numbers inside any Python value."""

from array import array
from types import ModuleType
from typing import Any

import numpy as np

# Arrays are often wrapped, as in a tuple of objects that each hold an object with an array.
DEPTH = 4
# An object with more attributes than this is a solver or a grid, and not a wrapper.
MOST_ATTRIBUTES = 12


class Values:
    """Real numbers, and apart from them integers and truth values."""

    __slots__ = ("counts", "reals")

    def __init__(self) -> None:
        self.reals, self.counts = array("d"), array("d")

    def __len__(self) -> int:
        return len(self.reals) + len(self.counts)

    def extend(self, other: "Values") -> None:
        self.reals += other.reals

    def add(self, value: Any, depth: int = DEPTH) -> None:
        if isinstance(value, float):
            self.reals.append(value)
        elif isinstance(value, int):
            self.counts.append(value % 2**53)
        elif isinstance(value, complex):
            self.reals.append(abs(value))
        elif isinstance(value, list | tuple):
            for entry in value if depth else ():
                self.add(entry, depth - 1)
        elif isinstance(value, dict):
            self.add(list(value.values()), depth)
        elif callable(value) or isinstance(value, ModuleType):
            pass
        elif not self._add_array(value) and depth:
            attributes = getattr(value, "__dict__", {})
            if len(attributes) <= MOST_ATTRIBUTES:
                self.add(attributes, depth)

    def _add_array(self, value: Any) -> bool:
        if not hasattr(type(value), "__array__"):
            return False
        try:
            numbers = np.asarray(value)
        except Exception:  # noqa: BLE001 - an array that is abstract, or on a device
            return True
        if numbers.dtype.kind == "c":
            numbers = np.abs(numbers)
        if numbers.dtype.kind in "fiub":
            into = self.reals if numbers.dtype.kind == "f" else self.counts
            into.frombytes(numbers.astype(np.float64).tobytes())
        return True


def owner(value: Any) -> Any:
    """The object that holds a value's memory, or None for a number."""
    if isinstance(value, int | float | complex | np.generic) or value is None:
        return None
    while isinstance(value, np.ndarray) and isinstance(value.base, np.ndarray):
        value = value.base
    return value
