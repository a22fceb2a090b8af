"""Heat with a varying conductivity in unmodified scikit-fem, with backward Euler's steps.

    galilei check --config conduction.toml -- python skfem_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import numpy as np
import skfem
from skfem.helpers import dot, grad
from skfem.models import mass


def solve(problem: galilei.Problem) -> Any:
    assert problem.mesh, "declare the mesh"
    points, cells = (np.ascontiguousarray(problem.mesh[key].T) for key in ("points", "cells"))
    basis = skfem.Basis(skfem.MeshTri(points, cells), skfem.ElementTriP1())
    conduction = skfem.BilinearForm(lambda u, v, w: w.k * dot(grad(u), grad(v)))
    masses = mass.assemble(basis)
    stiffness = conduction.assemble(basis, k=basis.interpolate(problem.fields["k"]))

    # Where two fixed boundaries meet, the mean of their values holds.
    total, count = np.zeros((2, basis.N))
    for patch in problem.mesh["boundaries"]:
        if patch["kind"] == "fixed":
            total[np.unique(patch["faces"])] += patch["values"]["q"]
            count[np.unique(patch["faces"])] += 1
    held, q = np.flatnonzero(count), problem.fields["q"]
    for _ in range(problem.steps):
        system = masses + problem.dt * stiffness, masses @ q
        q = skfem.solve(*skfem.condense(*system, x=total / np.maximum(count, 1), D=held))
    return {"q": q}


if __name__ == "__main__":
    galilei.serve(solve)
