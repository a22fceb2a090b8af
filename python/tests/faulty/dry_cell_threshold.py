import numpy as np

CHECK = {"equation": "shallow-water", "only": "units"}


def rates(h, u, g, dx):
    def centred(f):
        return (np.roll(f, -1) - np.roll(f, 1)) / (2 * dx)

    wet = h > 1e-3  # fault: wet = h > 0
    pull = np.zeros_like(u)
    pull[wet] = g * centred(h)[wet]
    return -centred(h * u), -u * centred(u) - pull


def solve(p):
    state = p.fields["h"], p.fields["u"]
    for _ in range(p.steps):
        changes = rates(*state, p.parameters["g"], p.spacing[0])
        state = [q + p.dt * change for q, change in zip(state, changes)]
    return dict(zip("hu", state))
