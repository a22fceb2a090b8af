import numpy as np

CHECK = {"equation": "heat", "only": "offset", "offset": "q"}


def solve(p):
    q = p.fields["q"]
    number = p.parameters["kappa"] * p.dt / p.spacing[0] ** 2
    for _ in range(p.steps):
        jump = np.roll(q, -1) - q
        most = 0.1 * np.abs(q + np.roll(q, -1))  # fault: most = 0.1 * np.ptp(q)
        flux = np.clip(jump, -most, most)
        q = q + number * (flux - np.roll(flux, 1))
    return {"q": q}
