import numpy as np

CHECK = {"equation": "burgers", "only": "cell-shift"}


def solve(p):
    g = np.zeros(p.shape[0] + 2)
    g[1:-1] = p.fields["u"]
    nu, dx = p.parameters["nu"], p.spacing[0]
    for _ in range(p.steps):
        g[0] = g[-3]  # fault: g[0] = g[-2]
        g[-1] = g[1]  # twin
        friction = nu * (g[2:] - 2 * g[1:-1] + g[:-2]) / dx**2
        g[1:-1] += p.dt * (friction - g[1:-1] * (g[2:] - g[:-2]) / (2 * dx))
    return {"u": g[1:-1]}
