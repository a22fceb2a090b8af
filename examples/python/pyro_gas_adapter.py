"""Euler's equations in unmodified pyro, with the options that pyro.toml lists.

    galilei check --config pyro.toml
"""

from typing import Any

import galilei_checker as galilei
from pyro import Pyro


def solve(problem: galilei.Problem) -> dict[str, Any]:
    (rho, u, v, p), gamma = problem.fields.values(), problem.parameters["gamma"]
    energy = p / (gamma - 1) + rho * (u * u + v * v) / 2
    conserved = {"density": rho, "x-momentum": rho * u, "y-momentum": rho * v, "energy": energy}

    def set_data(data: Any, _: Any) -> None:
        for name, values in conserved.items():
            data.get_var(name).v()[:, :] = values

    options = dict(problem.configuration)
    pyro = Pyro(options.pop("solver"))
    inputs: dict[str, Any] = {f"compressible.{name}": value for name, value in options.items()}
    inputs["eos.gamma"] = gamma
    for axis, cells, low, length in zip("xy", problem.shape, problem.origin, problem.length):
        inputs |= {f"mesh.n{axis}": cells, f"mesh.{axis}min": low, f"mesh.{axis}max": low + length}
        inputs |= {f"mesh.{axis}{side}boundary": "periodic" for side in "lr"}
    pyro.add_problem("given", set_data)
    pyro.initialize_problem("given", inputs_dict=inputs)

    pyro.sim.dt = problem.dt
    for _ in range(problem.steps):
        pyro.sim.cc_data.fill_BC_all()
        pyro.sim.evolve()
    rho, x_momentum, y_momentum, energy = (pyro.get_var(name).v() for name in conserved)
    u, v = x_momentum / rho, y_momentum / rho
    return {"rho": rho, "u": u, "v": v, "p": (gamma - 1) * (energy - rho * (u * u + v * v) / 2)}


if __name__ == "__main__":
    galilei.serve(solve)
