import numpy as np

CHECK = {"equation": "heat", "only": "time-shift"}


def solve(p):
    q, t = p.fields["q"], p.t0
    for step in range(p.steps):
        next_t = p.t0 + (step + 1) * p.dt
        dt = float(np.float32(next_t)) - t  # fault: dt = next_t - t
        curvature = (np.roll(q, 1) + np.roll(q, -1) - 2 * q) / p.spacing[0] ** 2
        q, t = q + dt * p.parameters["kappa"] * curvature, next_t
    return {"q": q}
