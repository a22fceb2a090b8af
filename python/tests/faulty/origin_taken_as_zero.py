import numpy as np

CHECK = {"equation": "advection", "only": "space-shift"}


def solve(p):
    q, x = p.fields["q"], p.x[0]
    for _ in range(p.steps):
        feet = x - p.parameters["a"] * p.dt
        cells = feet / p.spacing[0] - 0.5  # fault: feet → (feet - p.origin[0])
        below = np.floor(cells).astype(int)
        weight = cells - below
        q = (1 - weight) * q[below % len(x)] + weight * q[(below + 1) % len(x)]
    return {"q": q}
