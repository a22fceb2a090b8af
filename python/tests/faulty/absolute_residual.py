import numpy as np

CHECK = {"equation": "heat", "only": "units"}


def jacobi(old, number):
    new = old.copy()
    for _ in range(40):
        better = (old + number * (np.roll(new, 1) + np.roll(new, -1))) / (1 + 2 * number)
        change = np.abs(better - new).max()
        new = better
        if change < 1e-9:  # fault: if change == 0:
            break
    return new


def solve(p):
    q = p.fields["q"]
    for _ in range(p.steps):
        q = jacobi(q, p.parameters["kappa"] * p.dt / p.spacing[0] ** 2)
    return {"q": q}
