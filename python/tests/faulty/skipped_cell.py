CHECK = {"equation": "heat", "only": "cell-shift"}


def solve(p):
    q, n = p.fields["q"], p.shape[0]
    number = p.parameters["kappa"] * p.dt / p.spacing[0] ** 2
    for _ in range(p.steps):
        old = q.copy()
        for i in range(n - 1):  # fault: n - 1 → n
            q[i] += number * (old[i - 1] - 2 * old[i] + old[(i + 1) % n])
    return {"q": q}
