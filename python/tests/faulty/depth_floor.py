import numpy as np

CHECK = {"equation": "shallow-water", "only": "units"}


class Channel:
    def __init__(self, h, u, g, dx):
        self.h, self.m, self.g, self.dx = h, h * u, g, dx

    def velocity(self):
        depth = np.maximum(self.h, 1e-8)  # fault: depth = self.h
        return self.m / depth

    def step(self, dt):
        u = self.velocity()
        speed = np.max(np.abs(u) + np.sqrt(self.g * self.h))
        fluxes = self.m, self.m * u + 0.5 * self.g * self.h**2
        for q, f in zip((self.h, self.m), [f.copy() for f in fluxes]):
            face = 0.5 * (f + np.roll(f, -1)) - 0.5 * speed * (np.roll(q, -1) - q)
            q -= dt / self.dx * (face - np.roll(face, 1))


def solve(p):
    channel = Channel(p.fields["h"], p.fields["u"], p.parameters["g"], p.spacing[0])
    for _ in range(p.steps):
        channel.step(p.dt)
    return {"h": channel.h, "u": channel.m / channel.h}
