"""Unmodified jax-cfd: finite volumes on a staggered grid, and its spectral vorticity solver.

    galilei check --equation navier-stokes --staggered -- python jax_cfd_adapter.py
    galilei check --equation vorticity --square --sizes 8,16,32,64 -- python jax_cfd_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import jax
import numpy as np
from jax_cfd import base, spectral

jax.config.update("jax_enable_x64", True)


def staggered(problem: galilei.Problem, grid: Any) -> dict[str, Any]:
    # jax-cfd keeps value i on the high face of cell i, and Galilei on the low one.
    periodic = base.boundaries.periodic_boundary_conditions(grid.ndim)
    velocity = []
    for axis, values in enumerate(problem.fields.values()):
        on_high_faces = jax.numpy.asarray(np.roll(values, -1, axis))
        array = base.grids.GridArray(on_high_faces, grid.cell_faces[axis], grid)
        velocity.append(base.grids.GridVariable(array, periodic))

    nu = problem.parameters["nu"]
    step = base.equations.semi_implicit_navier_stokes(1.0, nu, problem.dt, grid)
    result = tuple(velocity)
    for _ in range(problem.steps):
        result = step(result)
    return {
        name: np.roll(component.data, 1, axis)
        for axis, (name, component) in enumerate(zip(problem.fields, result))
    }


def vorticity(problem: galilei.Problem, grid: Any) -> dict[str, Any]:
    equation = spectral.equations.NavierStokes2D(problem.parameters["nu"], grid)
    step = spectral.time_stepping.crank_nicolson_rk4(equation, problem.dt)
    modes = jax.numpy.fft.rfftn(problem.fields["omega"])
    for _ in range(problem.steps):
        modes = step(modes)
    return {"omega": jax.numpy.fft.irfftn(modes)}


def solve(problem: galilei.Problem) -> dict[str, Any]:
    bounds = [(low, low + size) for low, size in zip(problem.origin, problem.length)]
    grid = base.grids.Grid(problem.shape, domain=bounds)
    advance = vorticity if problem.equation == "vorticity" else staggered
    return advance(problem, grid)


if __name__ == "__main__":
    galilei.serve(solve)
