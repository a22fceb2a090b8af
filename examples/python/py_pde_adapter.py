"""Burgers' equation in unmodified py-pde, in one or two dimensions.

    galilei check --equation burgers -- python py_pde_adapter.py [--adaptive]
"""

import json
import os
import sys
from functools import cache
from typing import Any

import numpy as np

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


def solve(request: dict[str, Any]) -> dict[str, Any]:
    shape, fields = request["shape"], request["fields"]
    bounds = [(left, left + size) for left, size in zip(request["origin"], request["length"])]
    grid = pde.CartesianGrid(bounds, shape, periodic=True)
    state = pde.FieldCollection(
        [pde.ScalarField(grid, np.reshape(values, shape)) for values in fields.values()]
    )
    t0, t1 = request["t0"], request["t1"]
    result = burgers(tuple(fields), request["parameters"]["nu"]).solve(
        state,
        t_range=(t0, t1),
        dt=(t1 - t0) / request["steps"],
        solver="runge-kutta",
        adaptive=ADAPTIVE,
        backend="numpy",
        tracker=None,
    )
    return {name: field.data.ravel().tolist() for name, field in zip(fields, result)}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "fields": solve(request)}), flush=True)
