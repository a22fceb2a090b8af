"""Gravitating bodies in unmodified REBOUND, with its default integrator.

    galilei check --equation n-body -- python rebound_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import numpy as np
import rebound


def solve(problem: galilei.Problem) -> Any:
    simulation = rebound.Simulation()
    simulation.G, simulation.t, simulation.dt = problem.parameters["G"], problem.t0, problem.dt
    fields = (problem.fields[name] for name in "muvw")
    for (x, y, z), m, u, v, w in zip(problem.particles["positions"], *fields):
        simulation.add(m=m, x=x, y=y, z=z, vx=u, vy=v, vz=w)
    simulation.integrate(problem.t1)
    u, v, w = np.transpose([body.vxyz for body in simulation.particles])
    return {"positions": [body.xyz for body in simulation.particles], "u": u, "v": v, "w": w}


if __name__ == "__main__":
    galilei.serve(solve)
