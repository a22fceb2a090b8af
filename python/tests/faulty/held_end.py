import numpy as np

CHECK = {"equation": "heat", "only": "reflection", "boundaries": "fixed"}


def solve(p):
    q, (low, high) = p.fields["q"], p.boundaries[0]
    number = p.parameters["kappa"] * p.dt / p.spacing[0] ** 2
    for _ in range(p.steps):
        before = 2 * low["values"]["q"] - q[0]  # twin
        after = high["values"]["q"]  # fault: after = 2 * high["values"]["q"] - q[-1]
        q = q + number * np.diff(np.concatenate([[before], q, [after]]), 2)
    return {"q": q}
