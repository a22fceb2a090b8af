import numpy as np

CHECK = {"equation": "advection", "only": "reflection"}


def solve(p):
    q, a, dx = p.fields["q"], p.parameters["a"], p.spacing[0]
    for _ in range(p.steps):
        if a > 0:
            slope = (3 * q - 4 * np.roll(q, 1) + np.roll(q, 2)) / (2 * dx)  # twin
        else:
            slope = -(3 * q - 4 * np.roll(q, -1) + np.roll(q, -3)) / (2 * dx)  # fault: -3 → -2
        q = q - p.dt * a * slope
    return {"q": q}
