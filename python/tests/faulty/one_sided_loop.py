import numpy as np

CHECK = {"equation": "burgers", "only": "reflection"}


def solve(p):
    u, nu, dx, n = p.fields["u"], p.parameters["nu"], p.spacing[0], p.shape[0]
    new = np.empty(n)
    for _ in range(p.steps):
        for i in range(n):
            west, east = u[i - 1], u[(i + 1) % n]
            curvature = (east - 2 * u[i] + west) / dx**2
            slope = (u[i] - west) / dx  # fault: slope = (east - west) / (2 * dx)
            new[i] = u[i] + p.dt * (nu * curvature - u[i] * slope)
        u, new = new, u
    return {"u": u}
