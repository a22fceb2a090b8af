"""Inviscid Burgers, shallow water and Euler in unmodified PyClaw.

    galilei check --equation euler [--dimensions 2] -- python pyclaw_adapter.py [OPTION]...

Options: --no-limiter and --unsplit switch off what breaks `units` and `axis-swap` in the classic
solver; --sharpclaw takes the WENO solver.
"""

import gc
import json
import sys
from typing import Any

import numpy as np
from clawpack import pyclaw, riemann
from numpy.typing import NDArray

Array = NDArray[np.float64]

RIEMANN_SOLVERS = {
    ("inviscid-burgers", 1): riemann.burgers_1D,
    ("shallow-water", 1): riemann.shallow_roe_with_efix_1D,
    ("shallow-water", 2): riemann.shallow_roe_with_efix_2D,
    ("euler", 1): riemann.euler_with_efix_1D,
    ("euler", 2): riemann.euler_4wave_2D,
}


def conserved(equation: str, fields: list[Array], gamma: float) -> list[Array]:
    if equation == "inviscid-burgers":
        return fields
    density, *velocity = fields
    if equation == "shallow-water":
        return [density, *(density * u for u in velocity)]
    pressure = velocity.pop()
    energy = pressure / (gamma - 1) + density * sum(u * u for u in velocity) / 2
    return [density, *(density * u for u in velocity), energy]


def primitive(equation: str, q: list[Array], gamma: float) -> list[Array]:
    if equation == "inviscid-burgers":
        return q
    density, *momentum = q
    if equation == "shallow-water":
        return [density, *(m / density for m in momentum)]
    energy = momentum.pop()
    velocity = [m / density for m in momentum]
    return [density, *velocity, (gamma - 1) * (energy - density * sum(u * u for u in velocity) / 2)]


def make_solver(equation: str, dimensions: int) -> Any:
    kind = "SharpClawSolver" if "--sharpclaw" in sys.argv else "ClawSolver"
    solver = getattr(pyclaw, f"{kind}{dimensions}D")(RIEMANN_SOLVERS[equation, dimensions])
    solver.all_bcs = pyclaw.BC.periodic
    solver.dt_variable = False
    if "--no-limiter" in sys.argv:
        solver.limiters = 0
    if "--unsplit" in sys.argv:
        solver.dimensional_split = False
        solver.transverse_waves = 2
    return solver


def solve(request: dict[str, Any]) -> dict[str, Any]:
    equation, shape, parameters = request["equation"], request["shape"], request["parameters"]
    gamma = parameters.get("gamma", 0.0)
    axes = zip(request["origin"], request["length"], shape, "xy")
    domain = pyclaw.Domain([pyclaw.Dimension(x0, x0 + size, n, name=x) for x0, size, n, x in axes])
    fields = [np.reshape(values, shape) for values in request["fields"].values()]
    state = pyclaw.State(domain, len(fields))
    state.q[...] = conserved(equation, fields, gamma)
    state.problem_data.update(gamma=gamma, gamma1=gamma - 1, grav=parameters.get("g"), efix=True)
    solution = pyclaw.Solution(state, domain)
    solution.t = request["t0"]

    solver = make_solver(equation, len(shape))
    solver.setup(solution)
    solver.dt = (request["t1"] - request["t0"]) / request["steps"]
    # Given an end time, PyClaw refuses very short steps. Given none, it takes one step.
    for _ in range(request["steps"]):
        solver.evolve_to_time(solution)
    result = primitive(equation, list(state.q), gamma)
    return {name: values.ravel().tolist() for name, values in zip(request["fields"], result)}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "fields": solve(request)}), flush=True)
    # A SharpClaw solver must be freed before the next is set up, or the process aborts.
    gc.collect(1)
