import numpy as np

CHECK = {"equation": "burgers", "only": "units"}


def solve(p):
    u, nu, dx = p.fields["u"], p.parameters["nu"], p.spacing[0]
    for _ in range(p.steps):
        east, west = np.roll(u, -1), np.roll(u, 1)
        advection = u * (east - west) / (2 * dx)
        friction = nu * (east + west - 2 * u) / dx  # fault: friction = nu * (east+west-2*u) / dx**2
        u = u + p.dt * (friction - advection)
    return {"u": u}
