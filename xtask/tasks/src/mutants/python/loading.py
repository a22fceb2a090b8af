"""Loads a kernel of a solver with one file replaced."""

import importlib

from problems import Solve


def load(solver: str, kernel: str, file: str, replacement: str) -> Solve:
    """Imports only the solver that is named, since starting is much of the cost of a check."""
    module = importlib.import_module(f"{solver.replace('-', '_')}_solver")
    solve: Solve = module.load(kernel, file, replacement)
    return solve
