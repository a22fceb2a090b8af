"""Navier–Stokes between walls in unmodified PhiFlow, on its staggered grid.

    galilei check --equation navier-stokes --staggered --boundaries y=no-slip \\
        --solver-tolerance 1e-5 -- python phiflow_adapter.py
"""

import json
import sys
from typing import Any

import numpy as np
from phi import flow

flow.math.set_global_precision(64)


def boundary(end: dict[str, Any]) -> Any:
    if end["kind"] == "no-slip":
        return flow.vec(x=end["values"]["u"], y=end["values"]["v"])
    return flow.PERIODIC


def solve(request: dict[str, Any]) -> dict[str, Any]:
    ends, bounds, fields, stored = {}, {}, {}, {}
    for index, (axis, name) in enumerate(zip("xy", "uv")):
        low, high = request["boundaries"][index]
        ends[axis] = (boundary(low), boundary(high))
        origin = request["origin"][index]
        bounds[axis] = (origin, origin + request["length"][index])
        shape = list(request["shape"])
        shape[index] = -1
        fields[name] = stored[axis] = np.reshape(request["fields"][name], shape)
        if low["kind"] != "periodic":  # PhiFlow stores no values on the walls themselves.
            stored[axis] = fields[name][1:-1, :] if axis == "x" else fields[name][:, 1:-1]

    components = {axis: flow.tensor(values, flow.spatial("x,y")) for axis, values in stored.items()}
    velocity = flow.StaggeredGrid(
        flow.stack(components, flow.dual("vector")),
        flow.extrapolation.combine_sides(**ends),
        flow.Box(**bounds),
    )
    dt = (request["t1"] - request["t0"]) / request["steps"]
    pressure_solve = flow.Solve("CG", rel_tol=request["tolerance"], abs_tol=0)
    for _ in range(request["steps"]):
        velocity = flow.advect.semi_lagrangian(velocity, velocity, dt)
        velocity = flow.diffuse.explicit(velocity, request["parameters"]["nu"], dt)
        velocity, _ = flow.fluid.make_incompressible(velocity, solve=pressure_solve)

    for axis, values in stored.items():
        values[:] = velocity.vector[axis].values.numpy("x,y")
    return {name: values.ravel().tolist() for name, values in fields.items()}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "fields": solve(request)}), flush=True)
