"""Inputs on which a mutant is compared with the released solver. None comes from Galilei."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from models import ADVECTION_SPEEDS, POSITIVE, VELOCITIES, Model, in_a_box, stable_step
from problems import Array, Problem, centres

STEPS = 12
SHAPES = {1: (30,), 2: (12, 9)}
SIDE = 1.7
# The mean and the amplitude of the velocity. The speed of sound is near 1.
FLOWS = [(0, 0.3), (0.4, 0.2), (-0.4, 0.2), (1, 0.6), (-1, 0.6), (3, 0.5), (-3, 0.5), (0, 2)]
# Factors for the depth, or for the density and the pressure.
THIN = [1e-3, 1e-6, 1e-10, 1e-14]


def smooth(random: np.random.Generator, shape: tuple[int, ...]) -> Array:
    waves = [np.sin(2 * np.pi * (k * x + random.random())) for x in centres(shape) for k in (1, 2)]
    return np.asarray(np.mean(waves, axis=0))


def jumps(random: np.random.Generator, shape: tuple[int, ...]) -> Array:
    """Plateaus at few levels, so that ties and exact zeros occur too."""
    levels = random.integers(-2, 3, [n // 3 for n in shape]) / 2
    return np.asarray(np.kron(levels, np.ones([3] * len(shape))), dtype=float)


def is_nearly_dry(problem: Problem) -> bool:
    amounts = (values for name, values in problem.fields.items() if name in POSITIVE)
    return any(values.min() < 2 * max(THIN) for values in amounts)


def battery(model: Model) -> Iterator[Problem]:
    random, shape = np.random.default_rng(1), SHAPES[model.dimensions]
    factors: list[float | Array] = [1.0]
    if any(name in POSITIVE for name in model.tube):
        half_dry = [np.where(centres(shape)[0] < 0.5, 1.0, thin) for thin in THIN]
        factors += [*THIN, *half_dry]
    for factor, (mean, amplitude), profile in product(factors, FLOWS, (smooth, jumps)):
        # The flow along y has the sign of that along x on one profile, and the other on the other.
        means = (mean, 0.7 * mean if profile is smooth else -0.7 * mean)
        fields = {name: profile(random, shape) for name in model.tube}
        for name, values in fields.items():
            if name in VELOCITIES:
                fields[name] = means[VELOCITIES.index(name)] + amplitude * values
            elif name in POSITIVE:
                fields[name] = factor * (1 + 0.6 * values)
            else:
                fields[name] = 0.1 * factor * values
        parameters = {name: 1.1 * value for name, value in model.parameters.items()}
        for name, speed in zip(ADVECTION_SPEEDS, means):
            if name in parameters:
                parameters[name] = speed or amplitude * (name == "a")
        end = STEPS * stable_step(fields, parameters, SIDE / max(shape))
        yield in_a_box(fields, parameters, SIDE, end)
