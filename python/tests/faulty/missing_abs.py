import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "reflection"}


def rusanov(left, right):
    speed = np.maximum(left, right)  # fault: speed = np.maximum(abs(left), abs(right))
    return 0.25 * (left**2 + right**2) - 0.5 * speed * (right - left)


def solve(p):
    u = p.fields["u"]
    for _ in range(p.steps):
        flux = rusanov(u, np.roll(u, -1))
        u = u - p.dt / p.spacing[0] * (flux - np.roll(flux, 1))
    return {"u": u}
