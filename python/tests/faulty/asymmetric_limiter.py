import numpy as np

CHECK = {"equation": "inviscid-burgers", "only": "reflection"}


def limited(behind, ahead):
    centred = 0.5 * (behind + ahead)
    size = min(abs(centred), 2 * abs(behind), abs(ahead))  # fault: , abs(ahead) → , 2 * abs(ahead)
    return size * np.sign(centred) if behind * ahead > 0 else 0.0


def solve(p):
    u, n = p.fields["u"], p.shape[0]
    for _ in range(p.steps):
        slopes = np.array([limited(u[i] - u[i - 1], u[(i + 1) % n] - u[i]) for i in range(n)])
        left, right = u + slopes / 2, np.roll(u - slopes / 2, -1)
        flux = (left**2 + right**2) / 4 - np.maximum(abs(left), abs(right)) * (right - left) / 2
        u = u - p.dt / p.spacing[0] * (flux - np.roll(flux, 1))
    return {"u": u}
