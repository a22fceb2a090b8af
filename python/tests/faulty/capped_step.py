import numpy as np

CHECK = {"equation": "heat", "only": "units"}


from dataclasses import dataclass


@dataclass
class Clock:
    dt: float

    @property
    def safe_dt(self):
        return min(self.dt, 100.0)  # fault: return self.dt


def solve(p):
    q, clock = p.fields["q"], Clock(p.dt)
    identity = np.eye(len(q))
    laplacian = (np.roll(identity, 1, 0) + np.roll(identity, -1, 0) - 2 * identity) / p.spacing[0] ** 2
    for _ in range(p.steps):
        q = np.linalg.solve(identity - clock.safe_dt * p.parameters["kappa"] * laplacian, q)
    return {"q": q}
