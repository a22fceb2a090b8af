"""Shallow water in unmodified pyro.

    galilei check --equation shallow-water --dimensions 2 --sizes 8 --locate -- python pyro_adapter.py
"""

import os
from typing import Any

import galilei_checker as galilei

# Without Numba's compiler, its kernels can be traced.
os.environ.setdefault("NUMBA_DISABLE_JIT", "1")

from pyro import Pyro


def solve(problem: galilei.Problem) -> dict[str, Any]:
    h, u, v = problem.fields.values()

    def set_data(data: Any, _: Any) -> None:
        for name, values in [("height", h), ("x-momentum", h * u), ("y-momentum", h * v)]:
            data.get_var(name).v()[:, :] = values

    inputs: dict[str, Any] = {"swe.grav": problem.parameters["g"]}
    for axis, cells, low, length in zip("xy", problem.shape, problem.origin, problem.length):
        inputs |= {f"mesh.n{axis}": cells, f"mesh.{axis}min": low, f"mesh.{axis}max": low + length}
        inputs |= {f"mesh.{axis}{side}boundary": "periodic" for side in "lr"}
    pyro = Pyro("swe")
    pyro.add_problem("given", set_data)
    pyro.initialize_problem("given", inputs_dict=inputs)

    pyro.sim.dt = problem.dt
    for _ in range(problem.steps):
        pyro.sim.cc_data.fill_BC_all()
        pyro.sim.evolve()
    h = pyro.get_var("height").v()
    return {"h": h, "u": pyro.get_var("x-momentum").v() / h, "v": pyro.get_var("y-momentum").v() / h}


if __name__ == "__main__":
    galilei.serve(solve)
