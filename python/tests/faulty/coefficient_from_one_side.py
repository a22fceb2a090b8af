import numpy as np

CHECK = {"equation": "burgers", "only": "reflection"}


def step(u, nu, dx, dt, work):
    east = np.roll(u, -1)
    np.subtract(east, u, out=work)
    eddy = nu + 0.1 * dx * np.abs(u)  # fault: eddy = nu + 0.05 * dx * np.abs(u + east)
    flux = (u**2 + east**2) / 4 - eddy * work / dx
    u -= dt / dx * (flux - np.roll(flux, 1))


def solve(p):
    u = p.fields["u"]
    work = np.empty_like(u)
    for _ in range(p.steps):
        step(u, p.parameters["nu"], p.spacing[0], p.dt, work)
    return {"u": u}
