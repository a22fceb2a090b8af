"""Burgers' equation in 1-D, from py-pde's difference operators and its Runge-Kutta step."""

import os
from typing import Any

import numpy as np
from problems import Array, Fields, Problem, Solve
from replacing import replace_module


def solve(problem: Problem) -> Fields:
    import pde

    (low,), (length,), nu = problem.origin, problem.length, problem.parameters["nu"]
    grid = pde.CartesianGrid([(low, low + length)], problem.shape, periodic=True)
    laplace, gradient = (
        grid.make_operator_no_bc(name, backend="numba") for name in ("laplace", "gradient")
    )

    def rate(u: Array, _t: float) -> Array:
        # The operators loop over cells, and a list is read faster than an array.
        wrapped = np.concatenate([u[-1:], u, u[:1]]).tolist()
        curvature, slope = np.zeros(u.shape), np.zeros((1, *u.shape))
        laplace(wrapped, curvature)
        gradient(wrapped, slope)
        result: Array = nu * curvature - u * slope[0]
        return result

    class Burgers(pde.PDEBase):  # type: ignore[misc]
        def evolution_rate(self, state: Any, t: float = 0) -> Any:
            return pde.ScalarField(grid, rate(state.data, t))

    result = Burgers().solve(
        pde.ScalarField(grid, problem.fields["u"]),
        t_range=(problem.t0, problem.t1),
        dt=problem.dt,
        solver="runge-kutta",
        adaptive=False,
        backend="numpy",
        tracker=None,
    )
    return {"u": result.data}


def load(_kernel: str, file: str, replacement: str) -> Solve:
    # Otherwise py-pde compiles its operators anew for each grid, which takes seconds.
    os.environ["NUMBA_DISABLE_JIT"] = "1"
    replace_module(file, replacement)
    return solve
