"""Shallow water on triangles between walls in unmodified ANUGA.

    galilei check --equation shallow-water --mesh triangles -- python anuga_adapter.py [--flat-momentum]
"""

import sys
from typing import Any

import anuga
import galilei_checker as galilei


def solve(problem: galilei.Problem) -> dict[str, Any]:
    assert problem.mesh, "declare the mesh"
    h, u, v = problem.fields.values()
    domain = anuga.Domain(problem.mesh["points"], problem.mesh["cells"])
    domain.set_store(False)
    domain.g = problem.parameters["g"]
    if "--flat-momentum" in sys.argv:
        domain.beta_uh = domain.beta_vh = 0.0
    for name, values in {"stage": h, "xmomentum": h * u, "ymomentum": h * v}.items():
        domain.set_quantity(name, values, location="centroids")
    domain.set_boundary({"exterior": anuga.Reflective_boundary(domain)})

    domain.set_fixed_flux_timestep(problem.dt)
    for _ in domain.evolve(yieldstep=problem.dt, finaltime=problem.steps * problem.dt):
        pass
    h, x, y = (domain.quantities[q].centroid_values for q in ("stage", "xmomentum", "ymomentum"))
    return {"h": h, "u": x / h, "v": y / h}


if __name__ == "__main__":
    galilei.serve(solve)
