import numpy as np

CHECK = {"equation": "advection", "only": "axis-swap", "dimensions": 2}


def upwind(q, courant, axis):
    behind = np.roll(q, 1 if courant > 0 else -1, axis)
    return abs(courant) * (q - behind)


def solve(p):
    q, (dx, dy) = p.fields["q"], p.spacing
    along_x = p.parameters["a"] * p.dt / dx  # twin
    along_y = p.parameters["b"] * p.dt / dx  # fault: / dx → / dy
    for _ in range(p.steps):
        q = q - upwind(q, along_x, 0) - upwind(q, along_y, 1)
    return {"q": q}
