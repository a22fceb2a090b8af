"""Burgers' equation without viscosity in unmodified centpy, with its scheme sd3.

    galilei check --equation inviscid-burgers --locate -- python centpy_adapter.py
"""

from typing import Any

import centpy
import galilei_checker as galilei
import numpy as np


def solve(problem: galilei.Problem) -> Any:
    class Burgers(centpy.Equation1d):  # type: ignore[misc]
        def initial_data(self) -> Any:
            return np.pad(problem.fields["u"], 2, mode="wrap")

        def boundary_conditions(self, u: Any) -> None:
            u[:2], u[-2:] = u[-4:-2], u[2:4]

        def flux_x(self, u: Any) -> Any:
            return u * u / 2

        def spectral_radius_x(self, u: Any) -> Any:
            return np.abs(u)

    low, high = problem.origin[0], problem.origin[0] + problem.length[0]
    grid = centpy.Pars1d(x_init=low, x_final=high, J=problem.shape[0], scheme="sd3")
    solver = centpy.Solver1d(Burgers(grid))
    solver.dt = problem.dt
    for _ in range(problem.steps):
        solver.u = solver.step(solver.u)
    return solver.u[2:-2]


if __name__ == "__main__":
    galilei.serve(solve)
