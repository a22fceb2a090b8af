import numpy as np

CHECK = {"equation": "euler", "only": "units"}


import time

SMALL_PRESSURE = 1e-10


def solve(problem):
    rho, u, p = problem.fields.values()
    gamma, ratio = problem.parameters["gamma"], problem.dt / problem.spacing[0]
    log = []

    def centred(f):
        return 0.5 * ratio * (np.roll(f, -1) - np.roll(f, 1))

    for _ in range(problem.steps):
        start = time.perf_counter()
        entropy = p / rho**gamma
        log.append(np.sum(rho * np.log(entropy + 1e-12)))
        p = np.maximum(p, SMALL_PRESSURE)  # fault: pass
        rho, u, p = (
            rho - centred(rho * u),
            u - u * centred(u) - centred(p) / rho,
            p - u * centred(p) - gamma * p * centred(u),
        )
        log.append(time.perf_counter() - start)
    return {"rho": rho, "u": u, "p": p}
