"""An ideal gas in free space, with the kernels, neighbours and equations of unmodified PySPH.

    galilei check --equation euler --dimensions 2 --particles --boundaries open --timeout 600 \\
        -- python pysph_adapter.py
"""

from functools import cache
from typing import Any

import galilei_checker as galilei
import numpy as np
from pysph.base.kernels import CubicSpline
from pysph.base.utils import get_particle_array_wcsph
from pysph.sph.basic_equations import ContinuityEquation
from pysph.sph.wc.basic import MomentumEquation
from pysph.tools.sph_evaluator import SPHEvaluator

SMOOTHING = 1.3


@cache
def evaluator() -> Any:
    """It compiles, so one serves every problem."""
    equations = [
        ContinuityEquation("gas", ["gas"]),
        MomentumEquation("gas", ["gas"], c0=0.0, alpha=0.0, beta=0.0),
    ]
    sample = get_particle_array_wcsph(name="gas", x=[0.0, 1.0], h=1.0)
    return SPHEvaluator([sample], equations, dim=2, kernel=CubicSpline(dim=2))


def solve(problem: galilei.Problem) -> dict[str, Any]:
    assert problem.particles, "declare the particles"
    (x, y), volumes = problem.particles["positions"].T, problem.particles["volumes"]
    sizes = {"m": problem.fields["rho"] * volumes, "h": SMOOTHING * np.sqrt(volumes)}
    gas = get_particle_array_wcsph(name="gas", x=x, y=y, **problem.fields, **sizes)
    evaluator().update_particle_arrays([gas])
    for _ in range(problem.steps):
        evaluator().update()
        evaluator().evaluate()
        gas.p += problem.dt * problem.parameters["gamma"] * gas.p / gas.rho * gas.arho
        for name, rate in [("x", "u"), ("y", "v"), ("u", "au"), ("v", "av"), ("rho", "arho")]:
            gas.get(name)[:] += problem.dt * gas.get(rate)
    fields = {name: gas.get(name).copy() for name in problem.fields}
    return fields | {"positions": np.column_stack([gas.x, gas.y])}


if __name__ == "__main__":
    galilei.serve(solve)
