import numpy as np

CHECK = {"equation": "heat", "only": "axis-swap", "dimensions": 3}


def solve(p):
    q = p.fields["q"]
    lx, ly, lz = p.length
    kx = 2 * np.pi * np.fft.fftfreq(p.shape[0], lx / p.shape[0])  # twin
    ky = 2 * np.pi * np.fft.fftfreq(p.shape[1], ly / p.shape[1])  # twin
    kz = 2 * np.pi * np.fft.fftfreq(p.shape[2], (ly + lz) / 2 / p.shape[2])  # fault: (ly + → (lz +
    squares = sum(k**2 for k in np.meshgrid(kx, ky, kz, indexing="ij"))
    decay = np.exp(-p.parameters["kappa"] * squares * (p.t1 - p.t0))
    return {"q": np.fft.ifftn(np.fft.fftn(q) * decay).real}
