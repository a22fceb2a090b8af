import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "units"}


LIMITERS = {
    "minmod": lambda a, b: (np.sign(a) + np.sign(b)) / 2 * np.minimum(abs(a), abs(b)),
    "albada": lambda a, b: a * b * (a + b) / (a * a + b * b + 1e-12),  # fault: "albada": np.add,
}


def solve(p):
    u = p.fields["u"]
    for _ in range(p.steps):
        slope = LIMITERS["albada"](u - np.roll(u, 1), np.roll(u, -1) - u)
        left, right = u + slope / 4, np.roll(u - slope / 4, -1)
        flux = np.maximum(np.maximum(left, 0) ** 2, np.minimum(right, 0) ** 2) / 2
        u = u - p.dt / p.spacing[0] * (flux - np.roll(flux, 1))
    return {"u": u}
