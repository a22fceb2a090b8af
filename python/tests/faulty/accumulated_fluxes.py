import numpy as np

CHECK = {"equation": "shallow-water", "only": "axis-swap", "dimensions": 2}


def difference(flux, axis):
    return (np.roll(flux, -1, axis + 1) - np.roll(flux, 1, axis + 1)) / 2


def solve(p):
    h, u, v = p.fields.values()
    g, (dx, dy) = p.parameters["g"], p.spacing
    q = np.stack([h, h * u, h * v])
    for _ in range(p.steps):
        h, u, v = q[0], q[1] / q[0], q[2] / q[0]
        along_x, along_y = q * u, q * v
        along_x[1] += 0.5 * g * h * h  # twin
        along_y[2] += 0.5 * g * h  # fault: g * h → g * h * h
        rate = -difference(along_x, 0) / dx
        rate -= difference(along_y, 1) / dy
        q = q + p.dt * rate
    return {"h": q[0], "u": q[1] / q[0], "v": q[2] / q[0]}
