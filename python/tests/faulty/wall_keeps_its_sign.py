import numpy as np

CHECK = {"equation": "shallow-water", "only": "reflection", "boundaries": "slip"}


class Tank:
    def __init__(self, problem):
        self.h, self.u = (np.pad(values, 1) for values in problem.fields.values())
        self.g, self.ratio = problem.parameters["g"], problem.dt / problem.spacing[0]

    def walls(self):
        self.h[0], self.h[-1] = self.h[1], self.h[-2]
        self.u[0] = -self.u[1]  # twin
        self.u[-1] = self.u[-2]  # fault: self.u[-1] = -self.u[-2]

    def step(self):
        self.walls()
        mass, head = self.h * self.u, 0.5 * self.u**2 + self.g * self.h
        for q, flux in (self.h, mass), (self.u, head):
            q[1:-1] = 0.5 * (q[2:] + q[:-2]) - 0.5 * self.ratio * (flux[2:] - flux[:-2])


def solve(problem):
    tank = Tank(problem)
    for _ in range(problem.steps):
        tank.step()
    return {"h": tank.h[1:-1], "u": tank.u[1:-1]}
