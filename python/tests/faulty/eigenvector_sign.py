import numpy as np

CHECK = {"equation": "shallow-water", "only": "reflection"}


def waves(dh, dm, u, c):
    to_the_left = ((u + c) * dh - dm) / (2 * c)  # twin
    to_the_right = (dm - (u + c) * dh) / (2 * c)  # fault: u + c → u - c
    return (u - c, to_the_left), (u + c, to_the_right)


def solve(p):
    h, g, ratio = p.fields["h"], p.parameters["g"], p.dt / p.spacing[0]
    m = h * p.fields["u"]
    for _ in range(p.steps):
        h_r, m_r = np.roll(h, -1), np.roll(m, -1)
        u, c = (m + m_r) / (h + h_r), np.sqrt(g * (h + h_r) / 2)
        change = np.zeros((2, len(h)))
        for speed, strength in waves(h_r - h, m_r - m, u, c):
            wave = np.array([strength, strength * speed])
            change += np.minimum(speed, 0) * wave + np.roll(np.maximum(speed, 0) * wave, 1, axis=1)
        h, m = h - ratio * change[0], m - ratio * change[1]
    return {"h": h, "u": m / h}
