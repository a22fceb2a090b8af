"""What `mypy --strict` makes of a user's solver."""

import subprocess
import sys
from pathlib import Path

START = """
import galilei_checker as galilei
import numpy as np
from numpy.typing import NDArray

Real = NDArray[np.float64]
Complex = NDArray[np.complex128]
"""

RIGHT_USES = """
def advance(u: Real, tolerance: float) -> Real:
    return u

def turn(psi: Complex) -> Complex:
    return psi

def on_a_grid(p: galilei.Problem) -> dict[str, Real]:
    widths: Real = np.diff(p.faces[0])
    u = p.fields["u"]
    if p.boundaries[0][1]["kind"] == "fixed":
        u[-1] = p.boundaries[0][1]["values"]["u"]
    u = u + p.dt * (np.roll(u, 1) - u) / widths
    return {"u": advance(u, p.tolerance / 10)}

def on_a_mesh(p: galilei.Problem) -> Real:
    corners: Real = p.mesh["points"][p.mesh["cells"]]
    return advance(p.fields["q"] * len(corners), p.tolerance)

def on_particles(p: galilei.Problem) -> dict[str, Real]:
    return {"positions": p.particles["positions"] + p.dt * p.fields["u"][:, None]}

def on_anything(p: galilei.Problem) -> Real:
    if p.mesh is None and p.particles is None and p.faces is None and not p.boundaries:
        return advance(p.fields["u"], 1e-9 if p.tolerance is None else p.tolerance)
    return p.fields["u"]

def real_arithmetic(p: galilei.Problem) -> Real:
    u = p.fields["u"]
    return u + p.dt * (np.roll(u, 1) - 2 * u) / p.spacing[0] ** 2

def in_steps(p: galilei.Problem) -> Real:
    u = p.fields["u"].copy()
    for _ in range(p.steps):
        u = np.roll(u, 1)
        u = advance(u, 0.1)
    return u

def unchanged(p: galilei.Problem) -> dict[str, Real]:
    return p.fields

def complex_product(p: galilei.Problem) -> Complex:
    return 2j * p.dt * p.fields["psi"]

def differences(p: galilei.Problem) -> Real:
    first: float = p.fields["u"][0]
    return p.fields["u"][1:] - p.fields["u"][:-1] + first

def complex_arithmetic(p: galilei.Problem) -> Complex:
    psi = p.fields["psi"]
    psi = np.fft.ifft(np.exp(-1j * p.dt) * np.fft.fft(psi))
    psi *= np.exp(1j * np.abs(psi) ** 2)
    p.fields["psi"] = turn(psi)
    return turn(p.fields["psi"])

galilei.assert_symmetric(on_a_grid, "burgers", solver_tolerance=1e-6)
"""

WRONG_USES = ["p.tolerance.upper()", 'p.faces["x"]', "p.particles[0]", 'p.fields["u"].upper()']


def errors(source):
    Path("solver.py").write_text(START + source)
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "solver.py"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert "source file" in run.stdout, run.stdout + run.stderr
    return [line for line in run.stdout.splitlines() if ": error: " in line]


def test_right_uses_of_a_problem_pass_and_wrong_ones_do_not():
    assert errors(RIGHT_USES) == []
    wrong = "def solve(p: galilei.Problem) -> None:\n    " + "\n    ".join(WRONG_USES)
    assert len({error.split(":")[1] for error in errors(wrong)}) == len(WRONG_USES)
