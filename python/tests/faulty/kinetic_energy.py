import numpy as np

CHECK = {"equation": "euler", "only": "axis-swap", "dimensions": 2}


def pressure(state, gamma):
    rho, mx, my, energy = state
    kinetic = 0.5 * (mx * mx + mx * my) / rho  # fault: mx * my → my * my
    return (gamma - 1) * (energy - kinetic)


def solve(problem):
    rho, u, v, p = problem.fields.values()
    gamma = problem.parameters["gamma"]
    state = np.array([rho, rho * u, rho * v, p / (gamma - 1) + rho * (u * u + v * v) / 2])
    for _ in range(problem.steps):
        p, new = pressure(state, gamma), state.copy()
        for axis, width in enumerate(problem.spacing, 1):
            speed = state[axis] / state[0]
            flux = state * speed
            flux[axis] += p
            flux[3] += p * speed
            new -= problem.dt / (2 * width) * (np.roll(flux, -1, axis) - np.roll(flux, 1, axis))
        state = new
    rho = state[0]
    return {"rho": rho, "u": state[1] / rho, "v": state[2] / rho, "p": pressure(state, gamma)}
