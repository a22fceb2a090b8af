"""Tests whether a PDE solver keeps the symmetries of its equation.

    import galilei_checker as galilei

    def solve(problem):
        u, nu = problem.fields["u"], problem.parameters["nu"]
        return {"u": advance(u, nu, problem.spacing[0], problem.dt, problem.steps)}

    def test_symmetries():
        galilei.assert_symmetric(solve, "burgers")
"""

from ._checking import assert_symmetric, check, replay
from ._declarations import Equation, Quantity, Settings, StepRule
from ._native import SolverError, __version__
from ._outcome import Advice, Counterexample, Finding, Outcome
from ._problem import Problem
from ._serving import serve

__all__ = [
    "Advice",
    "Counterexample",
    "Equation",
    "Finding",
    "Outcome",
    "Problem",
    "Quantity",
    "Settings",
    "SolverError",
    "StepRule",
    "__version__",
    "assert_symmetric",
    "check",
    "replay",
    "serve",
]
