"""Burgers' equation in unmodified py-pde, in one or two dimensions.

    galilei check --equation burgers -- python py_pde_adapter.py [--adaptive]
"""

import os
import sys
from functools import cache
from typing import Any

import galilei_checker as galilei

# Otherwise py-pde compiles its operators anew for each grid, which takes seconds.
os.environ["NUMBA_DISABLE_JIT"] = "1"

import pde

ADAPTIVE = "--adaptive" in sys.argv


@cache
def burgers(names: tuple[str, ...], nu: float) -> Any:
    """Parsing an equation is slow, and most requests share a viscosity."""

    def rate(field: str) -> str:
        advection = "".join(f" - {u} * d_d{x}({field})" for u, x in zip(names, "xy"))
        return f"nu * laplace({field}){advection}"

    return pde.PDE({name: rate(name) for name in names}, consts={"nu": nu})


def solve(problem: galilei.Problem) -> dict[str, Any]:
    shape, fields = problem.shape, problem.fields
    bounds = [(left, left + size) for left, size in zip(problem.origin, problem.length)]
    grid = pde.CartesianGrid(bounds, shape, periodic=True)
    state = pde.FieldCollection(
        [pde.ScalarField(grid, values) for values in fields.values()]
    )
    result = burgers(tuple(fields), problem.parameters["nu"]).solve(
        state,
        t_range=(problem.t0, problem.t1),
        dt=problem.dt,
        solver="runge-kutta",
        adaptive=ADAPTIVE,
        backend="numpy",
        tracker=None,
    )
    return {name: field.data for name, field in zip(fields, result)}


if __name__ == "__main__":
    galilei.serve(solve)
