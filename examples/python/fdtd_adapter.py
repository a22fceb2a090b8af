"""Maxwell's equations in unmodified fdtd, on Yee's grid. It has one spacing for all axes.

    galilei check --equation maxwell --dimensions 3 --staggered --square -- python fdtd_adapter.py
"""

from typing import Any

import fdtd
import galilei_checker as galilei
import numpy as np

ELECTRIC, MAGNETIC = ("ex", "ey", "ez"), ("bx", "by", "bz")


def solve(problem: galilei.Problem) -> Any:
    c, h = problem.parameters["c"], problem.spacing[0]
    # Its periodic grid repeats the first layer of cells at the far end.
    grid = fdtd.Grid([n + 1 for n in problem.shape], h, courant_number=c * problem.dt / h)
    grid[0, :, :], grid[:, 0, :], grid[:, :, 0] = (fdtd.PeriodicBoundary() for _ in range(3))

    def packed(names: tuple[str, ...]) -> Any:
        return np.stack([np.pad(problem.fields[name], (0, 1), "wrap") for name in names], -1)

    # Its H has the units of E.
    grid.E, grid.H = packed(ELECTRIC), c * packed(MAGNETIC)
    grid.run(problem.steps, progress_bar=False)
    values = np.concatenate([grid.E, grid.H / c], -1)[:-1, :-1, :-1]
    return {name: values[..., index] for index, name in enumerate(ELECTRIC + MAGNETIC)}


if __name__ == "__main__":
    galilei.serve(solve)
