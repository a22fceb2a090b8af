"""Prints, for some NumPy solvers: a name, the harness's seconds in a check, and all its seconds."""

import time
from collections.abc import Callable
from typing import Any

import galilei_checker as galilei
import numpy as np


def centred(p: galilei.Problem) -> Any:
    u, nu, dx, dt = p.fields["u"], p.parameters["nu"], p.spacing[0], p.dt
    for _ in range(p.steps):
        east, west = np.roll(u, -1), np.roll(u, 1)
        u = u + dt * (nu * (east + west - 2 * u) / dx**2 - u * (east - west) / (2 * dx))
    return u


def rusanov(p: galilei.Problem) -> Any:
    h, *velocity = p.fields.values()
    state, g, dt = np.array([h, *(h * u for u in velocity)]), p.parameters["g"], p.dt

    def rate(state: Any) -> Any:
        total = 0.0
        for axis, width in enumerate(p.spacing, 1):
            slope = (np.roll(state, -1, axis) - np.roll(state, 1, axis)) / 4
            sides = state + slope, np.roll(state - slope, -1, axis)
            flux = np.add(*(side * side[axis] / side[0] for side in sides))
            flux[axis] += sum(g * side[0] ** 2 / 2 for side in sides)
            speed = sum(abs(side[axis] / side[0]) + np.sqrt(g * side[0]) for side in sides) / 2
            flux -= speed * (sides[1] - sides[0])
            total -= (flux - np.roll(flux, 1, axis)) / (2 * width)
        return total

    for _ in range(p.steps):
        state = state + dt * rate(state + dt / 2 * rate(state))
    return dict(zip(p.fields, [state[0], *(state[1:] / state[0])]))


def seconds(solve: Callable[[galilei.Problem], Any], equation: galilei.Equation) -> list[float]:
    in_the_solver = 0.0

    def timed(problem: galilei.Problem) -> Any:
        nonlocal in_the_solver
        start = time.perf_counter()
        result = solve(problem)
        in_the_solver += time.perf_counter() - start
        return result

    start = time.perf_counter()
    outcome = galilei.check(timed, equation)
    whole = time.perf_counter() - start
    assert outcome.holds, outcome
    return [whole, whole - in_the_solver]


for name, solver, solved in [
    ("centred Burgers", centred, galilei.Equation("burgers")),
    ("shallow water", rusanov, galilei.Equation("shallow-water")),
    ("2-D shallow water", rusanov, galilei.Equation("shallow-water", 2)),
]:
    in_all, in_the_harness = min(seconds(solver, solved) for _ in range(5))
    print(name, in_the_harness, in_all, sep="\t")
