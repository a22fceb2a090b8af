"""Follows odd values back from the result, to where they start."""

import math
from typing import Any

from .odd_values import Odd
from .statements import Statement
from .tracer import Event

# The search for the copies behind a statement looks at no more events than this.
MOST_UPSTREAM = 200


def suspects(
    traces: list[list[Event]], odd: list[Odd], likeness: dict[str, Any], tolerance: float
) -> tuple[list[Statement], list[Statement]]:
    """The statements at which odd values start, the earliest first, and then those around the
    first of them. Each run shows one line of a pair of twins, so both are searched.
    """
    slices = [Slice(trace, its_odd) for trace, its_odd in zip(traces, odd)]
    origins = sorted((index, side) for side in (0, 1) for index in slices[side].origins)
    if not origins:
        return [], []
    index, side = origins[0]
    trace = traces[side]
    upstream, users = _upstream(trace, index), slices[side].users_of(index)
    first = [traces[side][index].statement for index, side in origins]
    if likeness["kind"] != "renumbered":
        return _distinct(first), [trace[at].statement for at in upstream + users]

    # A wrong index or a missing `abs` makes no new value: it shows in the line that uses it.
    copies = []
    for index, side in origins[:MOST_UPSTREAM]:
        own, other = traces[side], traces[1 - side]
        if own[index].statement is first[0] and all(side != its for _, its in copies):
            suspect = (at for at in _upstream(own, index) if _is_a_copy(own[at]))
            copies += [(at, side) for at in suspect if not _has_a_twin(own[at], other, tolerance)]
    first = [traces[side][at].statement for at, side in sorted(copies)] + first
    stores = [at for at in upstream if trace[at].statement.stores_a_part and _is_a_copy(trace[at])]
    return _distinct(first), [trace[at].statement for at in stores + users[:1] + upstream]


def _distinct(statements: list[Statement]) -> list[Statement]:
    return list(dict.fromkeys(statements))


class Slice:
    """The events through which odd values reach the result."""

    def __init__(self, trace: list[Event], odd: Odd) -> None:
        self._trace, self._odd = trace, odd
        self._makers: dict[float, int] = {}
        for index in sorted(odd.values):
            for value in odd.values[index]:
                if 0 < value < math.inf:
                    self._makers.setdefault(value, index)
        self._parents: dict[int, set[int]] = {}
        waiting = [len(trace) - 1] if len(trace) - 1 in odd.values else []
        while waiting:
            index = waiting.pop()
            if index not in self._parents:
                self._parents[index] = self._parents_of(index)
                waiting += self._parents[index]
        self.origins = [index for index, parents in self._parents.items() if not parents]

    def users_of(self, index: int) -> list[int]:
        return sorted(user for user, parents in self._parents.items() if index in parents)

    def _parents_of(self, index: int) -> set[int]:
        event = self._trace[index]
        values = [*map(abs, event.read.reals), *self._odd.values.get(index, ())]
        parents = {self._makers.get(value, index) for value in values}
        parents.update(self._odd.decisions.intersection(event.sources))
        parents.add(self._odd.branches.get(index, index))
        return {parent for parent in parents if parent < index}


def _upstream(trace: list[Event], index: int) -> list[int]:
    """The events that wrote what this one reads, and through copies those behind them."""
    found = sorted(set(trace[index].sources), reverse=True)
    for source in found:
        if len(found) < MOST_UPSTREAM and _is_a_copy(trace[source]):
            found += sorted(set(trace[source].sources).difference(found), reverse=True)
    return found


def _magnitudes(event: Event) -> list[float]:
    return sorted(abs(value) for value in event.made.reals if value)


def _is_a_copy(event: Event) -> bool:
    made = _magnitudes(event)
    return bool(made) and set(made) <= set(map(abs, event.read.reals))


def _has_a_twin(copy: Event, other: list[Event], tolerance: float) -> bool:
    """Whether a statement of the same sort copies the same values in the other run."""
    made, stores_a_part = _magnitudes(copy), copy.statement.stores_a_part
    for event in other:
        is_like = event.statement.stores_a_part or not stores_a_part
        if is_like and len(event.made.reals) == len(copy.made.reals):
            its = _magnitudes(event)
            pairs = zip(made, its)
            if len(its) == len(made) and all(abs(a - b) <= tolerance * a for a, b in pairs):
                return True
    return False
