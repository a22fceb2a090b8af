import numpy as np

CHECK = {"equation": "heat", "only": "units"}


def solve(p):
    k = 2 * np.pi * np.fft.rfftfreq(p.shape[0], p.spacing[0])
    rates = p.parameters["kappa"] * k**2
    rates[rates < 1e-9] = 0.0  # fault: pass
    modes = np.fft.rfft(p.fields["q"])
    for _ in range(p.steps):
        modes = modes / (1 + p.dt * rates)
    return np.fft.irfft(modes, p.shape[0])
