"""Faults under a renumbering that make no new value, and show only in the line that uses them.

They are a wrong index, a missing `abs` or sign, or a value from one side of a face.
"""

from itertools import combinations

import numpy as np

from .paths import is_a_copy, magnitudes, upstream
from .tracer import Event

# Inputs are compared at this many of the places where the result is odd.
SAMPLED_PLACES = 8


def misplaced(
    own: list[Event], index: int, odd: list[float], other: list[Event], tolerance: float
) -> list[int]:
    """The events behind one at which odd values start, whose own values are in the wrong place."""
    copies = [at for at in upstream(own, index) if is_a_copy(own[at])]
    found = [at for at in copies if not _twins(own[at], other, tolerance)]
    for at in upstream(own, index, only_through_copies=False):
        if own[at].statement.stores_a_part and is_a_copy(own[at]):
            twins = _twins(own[at], other, tolerance)
            if twins and all(_negates(twin) != _negates(own[at]) for twin in twins):
                found.append(at)
    return found or _odd_input_out(own[index], odd, other, tolerance)


def _twins(copy: Event, other: list[Event], tolerance: float) -> list[Event]:
    """The statements of the same sort that copy the same values in the other run."""
    made, twins = magnitudes(copy), []
    for event in other:
        is_like = event.statement.stores_a_part or not copy.statement.stores_a_part
        if is_like and len(event.made.reals) == len(copy.made.reals):
            its = magnitudes(event)
            if len(its) == len(made) and all(abs(a - b) <= tolerance * a for a, b in zip(made, its)):
                twins.append(event)
    return twins


def _negates(copy: Event) -> bool:
    return not set(copy.made.reals) <= set(copy.read.reals)


def _odd_input_out(
    event: Event, odd: list[float], other: list[Event], tolerance: float
) -> list[int]:
    """Values that meet at one place in this run should meet in the other. If all inputs do but
    one, this is its writer.
    """
    size = len(event.made.reals)
    writers = [writer for part, writer in event.inputs if part.stop - part.start == size]
    same = (e for e in other if e.statement is event.statement and len(e.made.reals) == size)
    columns = [found for found in map(_columns, same) if len(found) == len(writers)]
    if len(writers) < 3 or not columns:
        return []
    there, apart = np.concatenate(columns, axis=1), set()
    places = np.flatnonzero(np.isin(np.abs(event.made.reals), odd))[:SAMPLED_PLACES]
    for here in _columns(event).T[places]:
        is_at = [(np.abs(there - value) <= tolerance * value).any(axis=0) for value in here]
        pairs = combinations(range(len(here)), 2)
        apart |= {(a, b) for a, b in pairs if not (is_at[a] & is_at[b]).any()}
    culprits = {writer for at, writer in enumerate(writers) if all(at in pair for pair in apart)}
    culprit = culprits.pop() if apart and len(culprits) == 1 else None
    return [] if culprit is None else [culprit]


def _columns(event: Event) -> np.ndarray:
    """A row for each input that has a value at every place of the result."""
    read, size = np.abs(event.read.reals), len(event.made.reals)
    return np.array([read[part] for part, _ in event.inputs if part.stop - part.start == size])
