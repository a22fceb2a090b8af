import numpy as np

CHECK = {"equation": "heat", "only": "reflection", "boundaries": "slip"}


def insulate(g):
    g[0] = g[1]  # twin
    g[-1] = g[-3]  # fault: g[-1] = g[-2]


def solve(p):
    g = np.empty(p.shape[0] + 2)
    g[1:-1] = p.fields["q"]
    number = p.parameters["kappa"] * p.dt / p.spacing[0] ** 2
    for _ in range(p.steps):
        insulate(g)
        g[1:-1] += number * (g[2:] + g[:-2] - 2 * g[1:-1])
    return {"q": g[1:-1]}
