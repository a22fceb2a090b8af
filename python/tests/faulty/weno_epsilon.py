import numpy as np

CHECK = {"equation": "advection", "only": "units"}


def face(left, centre, right):
    rough_left, rough_right = (centre - left) ** 2, (right - centre) ** 2
    w_left = (rough_right + 1e-6) ** 2  # fault: w_left = rough_right**2
    w_right = 2 * rough_left**2
    return centre + (w_left * (centre - left) + w_right * (right - centre)) / (w_left + w_right) / 2


def solve(p):
    q, a = p.fields["q"], p.parameters["a"]
    back = 1 if a > 0 else -1
    for _ in range(p.steps):
        out = face(np.roll(q, back), q, np.roll(q, -back))
        q = q - abs(a) * p.dt / p.spacing[0] * (out - np.roll(out, back))
    return {"q": q}
