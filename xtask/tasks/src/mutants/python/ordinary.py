"""The test that an author would write: the order on a smooth wave, and a shock tube."""

import math

import numpy as np
from models import POSITIVE, Model, in_a_box
from problems import Array, Fields, Problem, centres

# Every kernel is of second order.
LEAST_ORDER = 1.8
# The error in the tube may be this many times that of the released solver.
TUBE_MARGIN = 1.5
REFERENCE_REFINEMENT = 8
END = 0.2


def wave(model: Model, cells: int) -> Problem:
    phase = 2 * np.pi * sum(centres((cells,) * model.dimensions))
    fields = {
        name: (1.0 if name in POSITIVE else 0.3) + 0.1 * np.sin(phase + shift)
        for shift, name in enumerate(model.tube)
    }
    return in_a_box(fields, model.parameters, 1.0, END)


def tube(model: Model, cells: int) -> Problem:
    """The periodic box is two tubes long, so the jump at its ends stays out of the middle one."""
    is_left = np.all([x < 0.5 for x in centres((cells,) * model.dimensions)], axis=0)
    fields = {name: np.where(is_left, *sides) for name, sides in model.tube.items()}
    return in_a_box(fields, model.parameters, 2.0, END)


def problems(model: Model) -> list[Problem]:
    return [wave(model, model.cells), wave(model, 2 * model.cells), tube(model, 2 * model.cells)]


def reference_problems(model: Model) -> list[Problem]:
    return [pose(model, REFERENCE_REFINEMENT * model.cells) for pose in (wave, tube)]


def averaged(fine: Array, cells: int) -> Array:
    blocks = fine.reshape([cells, len(fine) // cells] * fine.ndim)
    return np.asarray(blocks.mean(axis=tuple(range(1, blocks.ndim, 2))))


def error(result: Fields, reference: Fields, margin: float = 0.0) -> float:
    """The mean error, summed over the fields, without this share of the box at each end."""
    total = 0.0
    for name, values in result.items():
        cut = int(margin * len(values))
        middle = (slice(cut, len(values) - cut),) * values.ndim
        total += float(np.abs(values - averaged(reference[name], len(values)))[middle].mean())
    return total


def complaint(
    results: list[Fields | None], released: list[Fields], references: list[Fields]
) -> str | None:
    """Why the test fails, if it does, from the results of `problems` and `reference_problems`."""
    (coarse, fine, shocked), (exact_wave, exact_tube) = results, references
    if coarse is None or fine is None or shocked is None:
        return "blows up"
    order = math.log2(error(coarse, exact_wave) / error(fine, exact_wave))
    if order < LEAST_ORDER:
        return f"order {order:.2f}"
    excess = error(shocked, exact_tube, 0.25) / error(released[-1], exact_tube, 0.25)
    return f"tube error × {excess:.1f}" if excess > TUBE_MARGIN else None
