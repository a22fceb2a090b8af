"""A sound scheme and a faulty one, for the tests."""

import numpy as np


def burgers(problem, upwind=0.0):
    u, nu, dx = problem.fields["u"], problem.parameters["nu"], problem.spacing[0]
    for _ in range(problem.steps):
        east, west = np.roll(u, -1), np.roll(u, 1)
        friction = nu * (east + west - 2 * u) / dx**2
        carried = u * ((1 - upwind) * east - (1 + upwind) * west + 2 * upwind * u) / (2 * dx)
        u += problem.dt * (friction - carried)
    return {"u": u}


def lopsided(problem):
    return burgers(problem, upwind=0.1)


LOPSIDED_LINE = 11
