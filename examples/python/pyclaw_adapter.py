"""Inviscid Burgers, shallow water and Euler in unmodified PyClaw.

    galilei check --equation euler [--dimensions 2] -- python pyclaw_adapter.py [OPTION]...

Options: --unsplit switches off what breaks `axis-swap` in the classic solver; --sharpclaw takes the
WENO solver. A matrix may choose the `kernel`, `riemann`, `limiter` and `order`, as riemann.toml does.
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
    ("inviscid-burgers", 1, "Fortran", "roe"): riemann.burgers_1D,
    ("shallow-water", 1, "Fortran", "roe"): riemann.shallow_roe_with_efix_1D,
    ("shallow-water", 1, "Fortran", "hlle"): riemann.shallow_hlle_1D,
    ("shallow-water", 1, "Python", "roe"): riemann.shallow_1D_py.shallow_roe_1D,
    ("shallow-water", 1, "Python", "hlle"): riemann.shallow_1D_py.shallow_hll_1D,
    ("shallow-water", 2, "Fortran", "roe"): riemann.shallow_roe_with_efix_2D,
    ("shallow-water", 2, "Fortran", "hlle"): riemann.shallow_hlle_2D,
    ("euler", 1, "Fortran", "roe"): riemann.euler_with_efix_1D,
    ("euler", 1, "Fortran", "hlle"): riemann.euler_hlle_1D,
    ("euler", 1, "Python", "roe"): riemann.euler_1D_py.euler_roe_1D,
    ("euler", 1, "Python", "hlle"): riemann.euler_1D_py.euler_hll_1D,
    ("euler", 1, "Python", "hllc"): riemann.euler_1D_py.euler_hllc_1D,
    ("euler", 2, "Fortran", "roe"): riemann.euler_4wave_2D,
    ("euler", 2, "Fortran", "hlle"): riemann.euler_hlle_2D,
}
LIMITERS = {"none": 0, "minmod": 1, "superbee": 2, "van-leer": 3, "mc": 4}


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


def make_solver(equation: str, dimensions: int, options: dict[str, Any]) -> Any:
    kind = "SharpClawSolver" if "--sharpclaw" in sys.argv else "ClawSolver"
    kernel, flux = options.get("kernel", "Fortran"), options.get("riemann", "roe")
    solver = getattr(pyclaw, f"{kind}{dimensions}D")(RIEMANN_SOLVERS[equation, dimensions, kernel, flux])
    solver.kernel_language = kernel
    solver.all_bcs = pyclaw.BC.periodic
    solver.dt_variable = False
    if "limiter" in options:
        solver.limiters = LIMITERS[options["limiter"]]
    if "order" in options:
        solver.order = options["order"]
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
    solver = make_solver(equation, len(shape), request.get("configuration", {}))
    state = pyclaw.State(domain, len(fields))
    state.q[...] = conserved(equation, fields, gamma)
    state.problem_data.update(gamma=gamma, gamma1=gamma - 1, grav=parameters.get("g"))
    # Only the Fortran kernels have an entropy fix.
    state.problem_data["efix"] = solver.kernel_language == "Fortran"
    solution = pyclaw.Solution(state, domain)
    solution.t = request["t0"]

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
