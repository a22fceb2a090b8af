import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "reflection"}


def solve(p):
    u = p.fields["u"]
    for _ in range(p.steps):
        behind, ahead = u - np.roll(u, 1), np.roll(u, -1) - u
        ratio = behind / ahead
        slope = ahead * (ratio + abs(ratio)) / (1 + abs(ratio))
        east = u + 0.5 * slope  # twin
        west = u - 0.45 * slope  # fault: west = u - 0.5 * slope
        left, right = east, np.roll(west, -1)
        flux = np.maximum(np.maximum(left, 0) ** 2, np.minimum(right, 0) ** 2) / 2
        u = u - p.dt / p.spacing[0] * (flux - np.roll(flux, 1))
    return {"u": u}
