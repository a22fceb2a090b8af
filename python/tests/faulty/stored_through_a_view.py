import numpy as np

CHECK = {"equation": "burgers", "only": "reflection"}


class Padded:
    def __init__(self, values):
        self.data = np.pad(values, 1, mode="wrap")

    def at(self, offset=0):
        return self.data[1 + offset : len(self.data) - 1 + offset]


def solve(p):
    u, dx = p.fields["u"], p.spacing[0]
    for _ in range(p.steps):
        old, rate = Padded(u), Padded(0 * u)
        rate.at()[:] = p.parameters["nu"] * (old.at(1) + old.at(-1) - 2 * old.at()) / dx**2
        rate.at()[:] -= (old.at(1) ** 2 - 0.9 * old.at(-1) ** 2) / (4 * dx)  # fault: 0.9 → 1
        u = u + p.dt * rate.at()
    return {"u": u}
