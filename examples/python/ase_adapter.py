"""Lennard-Jones atoms in unmodified ASE, with its velocity Verlet integrator.

    galilei check --config atoms.toml -- python ase_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import numpy as np
from ase import Atoms
from ase.calculators.lj import LennardJones
from ase.md.verlet import VelocityVerlet


def solve(problem: galilei.Problem) -> Any:
    positions = problem.particles["positions"]
    atoms = Atoms(positions=positions, masses=problem.fields["m"], cell=problem.length, pbc=True)
    atoms.set_velocities(np.transpose([problem.fields[name] for name in "uvw"]))
    atoms.calc = LennardJones(**problem.parameters)
    VelocityVerlet(atoms, problem.dt).run(problem.steps)
    u, v, w = atoms.get_velocities().T
    return {"positions": atoms.positions, "u": u, "v": v, "w": w}


if __name__ == "__main__":
    galilei.serve(solve)
