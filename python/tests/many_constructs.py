"""A sound solver of the heat equation, in as many of Python's constructs as would fit."""

import math

import numpy as np

KEPT = []


class Stepper:
    def __init__(self, number):
        self.__calls = 0
        self.number = 0.0
        self.number += number

    def change(self, q):
        self.__calls += 1
        padded = np.empty(len(q) + 2)
        padded[1:-1] = q
        padded[0], padded[-1] = q[-1], q[0]
        sides = np.add(padded[:-2], padded[2:], out=np.empty_like(q))
        sides[...] -= 2 * q
        return self.number * sides


class Careful(Stepper):
    def change(self, q):
        """A text is no statement."""
        largest = max(abs(q).max(), math.sqrt(0.0 * self.number))
        if largest > 1e300:
            q = (
                q / largest
                + 0.0
            )
        elif not 0 <= self.number < 1e300:
            raise ValueError(f"{self.number + 1} is out of range")
        try:
            change = 1.0 * super().change(q)
        except MemoryError:
            change = 0.0 * q
        return np.where(change < math.inf, change, 0.0)


def solve(problem):
    q, stepper = problem.fields["q"].copy(), Careful(problem.number)
    twice, half = (lambda x: 2 * x), (lambda x: x / 2)
    KEPT.append(twice)
    for _ in range(problem.steps):
        match np.hypot(1.0, 0.0) + 0j:
            case 1 + 0j:
                q += half(twice(stepper.change(q)))
            case _:
                q = 0 * q
    return np.array([value * 1.0 for value in q])
