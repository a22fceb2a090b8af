"""Navier–Stokes between walls in unmodified PhiFlow, on its staggered grid.

    galilei check --equation navier-stokes --staggered --boundaries y=no-slip \\
        --solver-tolerance 1e-5 -- python phiflow_adapter.py
"""

from typing import Any

import galilei_checker as galilei
from phi import flow

flow.math.set_global_precision(64)


def boundary(end: dict[str, Any]) -> Any:
    if end["kind"] == "no-slip":
        return flow.vec(x=end["values"]["u"], y=end["values"]["v"])
    return flow.PERIODIC


def solve(problem: galilei.Problem) -> dict[str, Any]:
    assert problem.boundaries, "declare the boundaries"
    fields, ends, bounds, stored = problem.fields, {}, {}, {}
    for index, (axis, name) in enumerate(zip("xy", "uv")):
        low, high = problem.boundaries[index]
        ends[axis] = (boundary(low), boundary(high))
        origin = problem.origin[index]
        bounds[axis] = (origin, origin + problem.length[index])
        stored[axis] = fields[name]
        if low["kind"] != "periodic":  # PhiFlow stores no values on the walls themselves.
            stored[axis] = fields[name][1:-1, :] if axis == "x" else fields[name][:, 1:-1]

    components = {axis: flow.tensor(values, flow.spatial("x,y")) for axis, values in stored.items()}
    velocity = flow.StaggeredGrid(
        flow.stack(components, flow.dual("vector")),
        flow.extrapolation.combine_sides(**ends),
        flow.Box(**bounds),
    )
    pressure_solve = flow.Solve("CG", rel_tol=problem.tolerance, abs_tol=0)
    for _ in range(problem.steps):
        velocity = flow.advect.semi_lagrangian(velocity, velocity, problem.dt)
        velocity = flow.diffuse.explicit(velocity, problem.parameters["nu"], problem.dt)
        velocity, _ = flow.fluid.make_incompressible(velocity, solve=pressure_solve)

    for axis, values in stored.items():
        values[:] = velocity.vector[axis].values.numpy("x,y")
    return fields


if __name__ == "__main__":
    galilei.serve(solve)
