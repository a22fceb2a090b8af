"""Burgers' equation by the method of lines, with unmodified SciPy's `solve_ivp`.

    galilei check --equation burgers --solver-tolerance 1e-8 -- python scipy_adapter.py
"""

from typing import Any

import galilei_checker as galilei
import numpy as np
from scipy.integrate import solve_ivp


def solve(problem: galilei.Problem) -> Any:
    nu, h, start = problem.parameters["nu"], problem.spacing[0], problem.fields["u"]

    def rate(_: float, u: Any) -> Any:
        left, right = np.roll(u, 1), np.roll(u, -1)
        return nu * (left + right - 2 * u) / h**2 - u * (right - left) / (2 * h)

    rtol, atol = problem.tolerance, problem.tolerance * np.abs(start).max()
    return solve_ivp(rate, (problem.t0, problem.t1), start, rtol=rtol, atol=atol).y[:, -1]


if __name__ == "__main__":
    galilei.serve(solve)
