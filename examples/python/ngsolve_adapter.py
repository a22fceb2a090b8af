"""Poisson's equation in unmodified NGSolve, with linear elements and a direct solver.

    galilei check --equation poisson --mesh triangles --fields-at points --boundaries fixed,slip \
        -- python ngsolve_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import ngsolve
import numpy as np
from netgen import meshing


def mesh_of(problem: galilei.Problem) -> Any:
    mesh = meshing.Mesh(dim=2)
    mesh.AddPoints(np.pad(problem.mesh["points"], ((0, 0), (0, 1))))
    cells = problem.mesh["cells"].astype(np.int32)
    mesh.AddElements(dim=2, index=mesh.AddRegion("domain", dim=2), data=cells, base=0)
    for patch in problem.mesh["boundaries"]:
        faces = patch["faces"].astype(np.int32)
        mesh.AddElements(dim=1, index=mesh.AddRegion(patch["kind"], dim=1), data=faces, base=0)
    return ngsolve.Mesh(mesh)


def solve(problem: galilei.Problem) -> Any:
    space = ngsolve.H1(mesh_of(problem), order=1, dirichlet="fixed")
    (u, v), q, f = space.TnT(), ngsolve.GridFunction(space), ngsolve.GridFunction(space)
    f.vec.FV().NumPy()[:] = problem.fields["f"]

    # Where two fixed boundaries meet, the mean of their values holds.
    total, count = np.zeros((2, space.ndof))
    for patch in problem.mesh["boundaries"]:
        if patch["kind"] == "fixed":
            total[np.unique(patch["faces"])] += patch["values"]["q"]
            count[np.unique(patch["faces"])] += 1
    q.vec.FV().NumPy()[:] = total / np.maximum(count, 1)

    flux = problem.parameters["kappa"] * ngsolve.grad(u)
    matrix = ngsolve.BilinearForm(flux * ngsolve.grad(v) * ngsolve.dx).Assemble().mat
    load = ngsolve.LinearForm(f * v * ngsolve.dx).Assemble().vec
    q.vec.data += matrix.Inverse(space.FreeDofs()) * (load - matrix * q.vec)
    return {"q": q.vec.FV().NumPy().copy()}


if __name__ == "__main__":
    galilei.serve(solve)
