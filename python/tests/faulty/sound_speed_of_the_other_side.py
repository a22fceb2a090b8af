import numpy as np

CHECK = {"equation": "euler", "only": "reflection"}


def primitive(state, gamma):
    rho, momentum, energy = state
    u = momentum / rho
    p = (gamma - 1) * (energy - 0.5 * momentum * u)
    return rho, u, p


def hll(left, right, gamma):
    (rho_l, u_l, p_l), (rho_r, u_r, p_r) = primitive(left, gamma), primitive(right, gamma)
    c_l = np.sqrt(gamma * p_l / rho_l)  # twin
    c_r = np.sqrt(gamma * p_r / rho_l)  # fault: c_r = np.sqrt(gamma * p_r / rho_r)
    f_l = u_l * left + np.array([0 * p_l, p_l, p_l * u_l])
    f_r = u_r * right + np.array([0 * p_r, p_r, p_r * u_r])
    low = np.minimum(np.minimum(u_l - c_l, u_r - c_r), 0)
    high = np.maximum(np.maximum(u_l + c_l, u_r + c_r), 0)
    return (high * f_l - low * f_r + low * high * (right - left)) / (high - low)


def solve(problem):
    rho, u, p = problem.fields.values()
    gamma = problem.parameters["gamma"]
    state = np.array([rho, rho * u, p / (gamma - 1) + 0.5 * rho * u**2])
    for _ in range(problem.steps):
        flux = hll(state, np.roll(state, -1, axis=1), gamma)
        state -= problem.dt / problem.spacing[0] * (flux - np.roll(flux, 1, axis=1))
    return dict(zip(problem.fields, primitive(state, gamma)))
