import numpy as np

CHECK = {"equation": "advection", "only": "axis-swap", "dimensions": 2}


def solve(p):
    q, (nx, ny), (dx, dy) = p.fields["q"], p.shape, p.spacing
    a, b = p.parameters["a"], p.parameters["b"]
    for _ in range(p.steps):
        old = q.copy()
        for i in range(nx):
            for j in range(ny):
                up_i, up_j = (i - int(np.sign(a))) % nx, (j - int(np.sign(b))) % ny
                from_x = abs(a) * (old[i, j] - old[up_i, j]) / dx  # twin
                from_y = abs(a) * (old[i, j] - old[i, up_j]) / dy  # fault: abs(a) → abs(b)
                q[i, j] -= p.dt * (from_x + from_y)
    return {"q": q}
