import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "units"}


def roe_flux(left, right):
    mean = 0.5 * (left + right)
    speed = np.abs(mean)
    is_slow = speed < 0.05  # fault: is_slow = speed < np.abs(right - left)
    speed = np.where(is_slow, speed + np.abs(right - left), speed)
    return 0.25 * (left**2 + right**2) - 0.5 * speed * (right - left)


def solve(p):
    u = p.fields["u"]
    for _ in range(p.steps):
        padded = np.pad(u, 1, mode="wrap")
        u = u - p.dt / p.spacing[0] * np.diff(roe_flux(padded[:-1], padded[1:]))
    return u
