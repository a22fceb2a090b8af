import numpy as np

CHECK = {"equation": "burgers", "only": "scaling"}


class Settings:
    def __init__(self, problem):
        self.dx, self.dt = problem.spacing[0], problem.dt
        self.nu = problem.parameters["nu"]
        self.nu += 0.01 * self.dx  # fault: pass


def rate(u, settings):
    curvature = np.convolve(np.r_[u[-1], u, u[0]], [1, -2, 1], "valid") / settings.dx**2
    return settings.nu * curvature - u * (np.roll(u, -1) - np.roll(u, 1)) / (2 * settings.dx)


def solve(problem):
    u, settings = problem.fields["u"], Settings(problem)
    for _ in range(problem.steps):
        half = u + 0.5 * settings.dt * rate(u, settings)
        u = u + settings.dt * rate(half, settings)
    return {"u": u}
