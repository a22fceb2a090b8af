CHECK = {"equation": "advection", "only": "units"}


def slope(left, right):
    if abs(left + right) < 1e-10:  # fault: if left + right == 0:
        return 0.0
    if left * right <= 0:
        return 0.0
    return 2 * left * right / (left + right)


def solve(p):
    q, n = p.fields["q"].tolist(), p.shape[0]
    c = p.parameters["a"] * p.dt / p.spacing[0]
    s = 1 if c > 0 else -1
    for _ in range(p.steps):
        out = []
        for i in range(n):
            d = slope(q[i] - q[(i - s) % n], q[(i + s) % n] - q[i])
            out.append(q[i] + 0.5 * (1 - abs(c)) * d)
        q = [q[i] - abs(c) * (out[i] - out[(i - s) % n]) for i in range(n)]
    return {"q": q}
