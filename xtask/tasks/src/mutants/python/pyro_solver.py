"""pyro's 2-D solvers for advection and for Burgers' equation."""

import sys
from functools import partial
from typing import Any
from unittest.mock import MagicMock

from problems import Fields, Problem, Solve
from replacing import replace_module

VARIABLES = {"q": "density", "u": "x-velocity", "v": "y-velocity"}
PARAMETERS = {"a": "advection.u", "b": "advection.v"}
# Only plots and output files need these, and importing them would be most of the time to start.
UNUSED = ["h5py", "matplotlib", "matplotlib.pyplot", "mpl_toolkits.axes_grid1"]


def solve(pyro: Any, problem: Problem) -> Fields:
    def set_data(data: Any, _: Any) -> None:
        for name, values in problem.fields.items():
            data.get_var(VARIABLES[name]).v()[:, :] = values

    inputs: dict[str, Any] = {PARAMETERS[name]: value for name, value in problem.parameters.items()}
    for axis, cells, low, length in zip("xy", problem.shape, problem.origin, problem.length):
        inputs |= {f"mesh.n{axis}": cells, f"mesh.{axis}min": low, f"mesh.{axis}max": low + length}
        inputs |= {f"mesh.{axis}{side}boundary": "periodic" for side in "lr"}
    pyro.add_problem("given", set_data)
    pyro.initialize_problem("given", inputs_dict=inputs)
    pyro.sim.dt = problem.dt
    for _ in range(problem.steps):
        pyro.sim.cc_data.fill_BC_all()
        pyro.sim.evolve()
    return {name: pyro.get_var(VARIABLES[name]).v() for name in problem.fields}


def load(kernel: str, file: str, replacement: str) -> Solve:
    replace_module(file, replacement)
    sys.modules.update({name: MagicMock() for name in UNUSED})
    from pyro import Pyro

    return partial(solve, Pyro(kernel))
