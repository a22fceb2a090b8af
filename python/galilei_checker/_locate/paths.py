"""The ways by which values came about."""

import math

from .odd_values import Odd
from .tracer import Event

# A search backwards looks at no more events than this.
MOST_UPSTREAM = 200


class Slice:
    """The events through which odd values reach the result."""

    def __init__(self, trace: list[Event], odd: Odd) -> None:
        self._trace, self._odd = trace, odd
        self._makers: dict[float, int] = {}
        for index in sorted(odd.values):
            for value in odd.values[index]:
                if value:
                    self._makers.setdefault(_key(value), index)
        self._parents: dict[int, set[int]] = {}
        waiting = [len(trace) - 1] if len(trace) - 1 in odd.values else []
        while waiting:
            index = waiting.pop()
            if index not in self._parents:
                self._parents[index] = self._parents_of(index)
                waiting += self._parents[index]
        starts = {index for index, parents in self._parents.items() if not parents}
        self.origins = starts - odd.handed

    def users_of(self, index: int) -> list[int]:
        return sorted(user for user, parents in self._parents.items() if index in parents)

    def _parents_of(self, index: int) -> set[int]:
        event = self._trace[index]
        values = [*map(abs, event.read.reals), *self._odd.values.get(index, ())]
        parents = {self._makers.get(_key(value), index) for value in values}
        parents.update(self._odd.decisions.intersection(event.sources))
        parents.add(self._odd.branches.get(index, index))
        return {parent for parent in parents if parent < index}


def _key(magnitude: float) -> float:
    """All that is not finite comes from the first blow-up."""
    return magnitude if math.isfinite(magnitude) else math.inf


def upstream(trace: list[Event], index: int, *, only_through_copies: bool = True) -> list[int]:
    """The events that wrote what this one reads, the latest first, and then those behind them."""
    found = sorted(set(trace[index].sources), reverse=True)
    for source in found:
        if len(found) < MOST_UPSTREAM and (is_a_copy(trace[source]) or not only_through_copies):
            found += sorted(set(trace[source].sources).difference(found), reverse=True)
    return found


def magnitudes(event: Event) -> list[float]:
    return sorted(abs(value) for value in event.made.reals if value)


def is_a_copy(event: Event) -> bool:
    made = magnitudes(event)
    return bool(made) and set(made) <= set(map(abs, event.read.reals))
