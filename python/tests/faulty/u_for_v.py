import numpy as np

CHECK = {"equation": "burgers", "only": "axis-swap", "dimensions": 2}


class Plane:
    def __init__(self, spacing):
        self.spacing = spacing

    def slope(self, f, axis):
        return (np.roll(f, -1, axis) - np.roll(f, 1, axis)) / (2 * self.spacing[axis])

    def laplacian(self, f):
        return sum(self.slope(self.slope(f, axis), axis) for axis in (0, 1))


def solve(p):
    u, v, nu, plane = p.fields["u"], p.fields["v"], p.parameters["nu"], Plane(p.spacing)
    for _ in range(p.steps):
        carried_u = u * plane.slope(u, 0) + v * plane.slope(u, 1)  # twin
        carried_v = u * plane.slope(v, 0) + u * plane.slope(v, 1)  # fault: + u → + v
        u = u + p.dt * (nu * plane.laplacian(u) - carried_u)
        v = v + p.dt * (nu * plane.laplacian(v) - carried_v)
    return {"u": u, "v": v}
