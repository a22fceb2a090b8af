"""Unmodified jax-cfd: finite volumes on a staggered grid, and its spectral vorticity solver.

    galilei check --equation navier-stokes --staggered -- python jax_cfd_adapter.py
    galilei check --equation vorticity --square --sizes 8,16,32,64 -- python jax_cfd_adapter.py
"""

import json
import sys
from typing import Any

import jax
import numpy as np
from jax_cfd import base, spectral

jax.config.update("jax_enable_x64", True)


def staggered(request: dict[str, Any], grid: Any, dt: float) -> dict[str, Any]:
    # jax-cfd keeps value i on the high face of cell i, and Galilei on the low one.
    periodic = base.boundaries.periodic_boundary_conditions(grid.ndim)
    velocity = []
    for axis, values in enumerate(request["fields"].values()):
        on_high_faces = jax.numpy.asarray(np.roll(np.reshape(values, grid.shape), -1, axis))
        array = base.grids.GridArray(on_high_faces, grid.cell_faces[axis], grid)
        velocity.append(base.grids.GridVariable(array, periodic))

    step = base.equations.semi_implicit_navier_stokes(1.0, request["parameters"]["nu"], dt, grid)
    result = tuple(velocity)
    for _ in range(request["steps"]):
        result = step(result)
    return {
        name: np.roll(component.data, 1, axis).ravel().tolist()
        for axis, (name, component) in enumerate(zip(request["fields"], result))
    }


def vorticity(request: dict[str, Any], grid: Any, dt: float) -> dict[str, Any]:
    equation = spectral.equations.NavierStokes2D(request["parameters"]["nu"], grid)
    step = spectral.time_stepping.crank_nicolson_rk4(equation, dt)
    modes = jax.numpy.fft.rfftn(np.reshape(request["fields"]["omega"], grid.shape))
    for _ in range(request["steps"]):
        modes = step(modes)
    return {"omega": jax.numpy.fft.irfftn(modes).ravel().tolist()}


def solve(request: dict[str, Any]) -> dict[str, Any]:
    bounds = [(low, low + size) for low, size in zip(request["origin"], request["length"])]
    grid = base.grids.Grid(request["shape"], domain=bounds)
    dt = (request["t1"] - request["t0"]) / request["steps"]
    advance = vorticity if request["equation"] == "vorticity" else staggered
    return advance(request, grid, dt)


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "fields": solve(request)}), flush=True)
