import numpy as np

CHECK = {"equation": "heat", "only": "axis-swap", "dimensions": 2}


def laplacian(q, dx, dy):
    along_x = (np.roll(q, 1, 0) - 2 * q + np.roll(q, -1, 0)) / dx**2  # twin
    along_y = (np.roll(q, 1, 1) - 2 * q + np.roll(q, -1, 1)) / dx**2  # fault: dx → dy
    return along_x + along_y


def solve(p):
    q = p.fields["q"]
    for _ in range(p.steps):
        q = q + p.dt * p.parameters["kappa"] * laplacian(q, *p.spacing)
    return {"q": q}
