"""A periodic problem, as every solver of the benchmark takes it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Fields = dict[str, Array]


@dataclass
class Problem:
    fields: Fields
    parameters: dict[str, float]
    origin: list[float]
    length: list[float]
    t0: float
    t1: float
    steps: int

    @property
    def shape(self) -> tuple[int, ...]:
        return next(iter(self.fields.values())).shape

    @property
    def dt(self) -> float:
        return (self.t1 - self.t0) / self.steps


Solve = Callable[[Problem], Fields]


def centres(shape: tuple[int, ...]) -> list[Array]:
    """Each coordinate of the cell centres of the unit box."""
    return list(np.meshgrid(*((np.arange(n) + 0.5) / n for n in shape), indexing="ij"))
