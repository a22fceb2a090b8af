import numpy as np

CHECK = {"equation": "heat", "only": "axis-swap", "dimensions": 2}


def wrapped(q):
    g = np.zeros((q.shape[0] + 2, q.shape[1] + 2))
    g[1:-1, 1:-1] = q
    g[0, :], g[-1, :] = g[-2, :], g[1, :]  # twin
    g[:, 0], g[:, -1] = g[:, 1], g[:, -2]  # fault: g[:, 1], g[:, -2] → g[:, -2], g[:, 1]
    return g


def solve(p):
    q, (dx, dy) = p.fields["q"], p.spacing
    for _ in range(p.steps):
        g = wrapped(q)
        q = q + p.dt * p.parameters["kappa"] * (
            (g[2:, 1:-1] - 2 * q + g[:-2, 1:-1]) / dx**2
            + (g[1:-1, 2:] - 2 * q + g[1:-1, :-2]) / dy**2
        )
    return {"q": q}
