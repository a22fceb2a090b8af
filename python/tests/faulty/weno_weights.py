import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "reflection"}


def faces(u):
    west, east = np.roll(u, 1), np.roll(u, -1)
    behind, ahead = (u - west) ** 4, (east - u) ** 4
    to_east = 2 * behind / (2 * behind + ahead)  # twin
    to_west = 2 * ahead / (3 * ahead + behind)  # fault: 3 * → 2 *
    at_east = u + (to_east * (east - u) + (1 - to_east) * (u - west)) / 2
    at_west = u + (to_west * (west - u) + (1 - to_west) * (u - east)) / 2
    return at_east, np.roll(at_west, -1)


def solve(p):
    u = p.fields["u"]
    for _ in range(p.steps):
        left, right = faces(u)
        flux = (left**2 + right**2) / 4 - np.abs(u).max() * (right - left) / 2
        u = u - p.dt / p.spacing[0] * (flux - np.roll(flux, 1))
    return {"u": u}
