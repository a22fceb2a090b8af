"""The wave equation in unmodified Devito, in its default single precision, with zero outside.

    galilei check --config membrane.toml -- python devito_adapter.py
"""

from functools import cache
from typing import Any

import devito
import galilei_checker as galilei

devito.configuration["log-level"] = "ERROR"


@cache
def compiled(shape: tuple[int, ...]) -> Any:
    """The spacings, the step and the speed are arguments, so one operator serves each shape."""
    grid, c = devito.Grid(shape), devito.Constant(name="c")
    q, rate = (devito.TimeFunction(name=name, grid=grid, space_order=2) for name in "qr")
    dt = grid.stepping_dim.spacing
    kick = devito.Eq(rate.forward, rate + dt * c**2 * q.laplace)
    return devito.Operator([kick, devito.Eq(q.forward, q + dt * rate.forward)]), q, rate


def solve(problem: galilei.Problem) -> Any:
    operator, q, rate = compiled(problem.shape)
    q.data[0], rate.data[0] = problem.fields["q"], problem.fields["q_t"]
    spacings = {f"h_{axis}": h for axis, h in zip("xyz", problem.spacing)}
    operator.apply(time_M=problem.steps - 1, dt=problem.dt, c=problem.parameters["c"], **spacings)
    last = problem.steps % 2
    return {"q": q.data[last].copy(), "q_t": rate.data[last].copy()}


if __name__ == "__main__":
    galilei.serve(solve)
