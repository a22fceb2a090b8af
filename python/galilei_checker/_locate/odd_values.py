"""The values of each run that a sound computation would have matched in the other."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._problem import Array
from .tracer import Event

# Runs that have branched apart are looked at this many events ahead, for where they join.
LOOK_AHEAD = 300
# They have joined if this many statements in a row agree.
JOINED = 3
# A difference of nearly equal numbers carries their round-off.
CANCELLATION = 16 * np.finfo(float).eps


@dataclass
class Odd:
    """What is odd in one run, by the indices of its events."""

    # The magnitudes that each event made.
    values: dict[int, list[float]] = field(default_factory=dict)
    # Events that were handed odd values. If no event made those, they came about unseen.
    handed: set[int] = field(default_factory=set)
    # Events that made other integers or truth values.
    decisions: set[int] = field(default_factory=set)
    # For an event that the other run does not have, the one at which the runs branched.
    branches: dict[int, int] = field(default_factory=dict)


def odd_values(traces: list[list[Event]], likeness: dict[str, Any], tolerance: float) -> list[Odd]:
    with np.errstate(all="ignore"):
        if likeness["kind"] == "renumbered":
            return [_never_made(traces[own], traces[1 - own], tolerance) for own in (0, 1)]
        return _in_step(traces, likeness, tolerance)


def _joined(events: list[Event]) -> Array:
    return np.frombuffer(b"".join(event.made.reals.tobytes() for event in events))


def _by_event(events: list[Event], indices: Any, is_odd: Any) -> dict[int, list[float]]:
    owners = np.repeat(indices, [len(event.made.reals) for event in events])
    values: dict[int, list[float]] = {}
    for index, value in zip(owners[is_odd].tolist(), np.abs(_joined(events))[is_odd].tolist()):
        values.setdefault(index, []).append(value)
    return values


def _slack(events: list[Event]) -> Array:
    """For each value, the round-off of the largest input of its statement."""
    largest = [max(map(abs, event.read.reals), default=0.0) for event in events]
    return np.repeat(CANCELLATION * np.array(largest), [len(event.made.reals) for event in events])


def _never_made(own: list[Event], other: list[Event], tolerance: float) -> Odd:
    """Left and right trade places, so a value may be made anywhere in the other run."""
    values = np.abs(_joined(own))
    inputs = [np.frombuffer(event.read.reals) for event in other if not event.sources]
    known = np.unique(np.abs(np.concatenate([[0.0, np.inf], _joined(other), *inputs])))
    above = np.clip(np.searchsorted(known, values), 1, len(known) - 1)
    distance = np.minimum(np.abs(known[above] - values), np.abs(values - known[above - 1]))
    is_odd = distance > tolerance * values + _slack(own)
    odd = _by_event(own, np.arange(len(own)), is_odd)
    handed = {at for at, made in odd.items() if set(made) & set(map(abs, own[at].read.reals))}
    return Odd(odd, handed)


def _in_step(traces: list[list[Event]], likeness: dict[str, Any], tolerance: float) -> list[Odd]:
    """Both runs execute the same statements, so values are compared place for place."""
    pairs, odd = _aligned(traces), [Odd(), Odd()]
    comparable = []
    for pair in pairs:
        first, second = (trace[index].made for trace, index in zip(traces, pair))
        if len(first.reals) == len(second.reals):
            comparable.append(pair)
        for side in (0, 1) if first.counts != second.counts else ():
            odd[side].decisions.add(pair[side])
    events = [[trace[pair[side]] for pair in comparable] for side, trace in enumerate(traces)]
    is_odd = ~_are_alike(_joined(events[0]), _joined(events[1]), likeness, tolerance)
    for side, trace in enumerate(traces):
        indices = [pair[side] for pair in comparable]
        odd[side].values = _by_event(events[side], indices, is_odd)
        compared, paired, last_paired = set(indices), {pair[side] for pair in pairs}, 0
        for index, event in enumerate(trace):
            if index not in compared:
                odd[side].values[index] = [abs(value) for value in event.made.reals]
            if index in paired:
                last_paired = index
            else:
                odd[side].branches[index] = last_paired
    for pair in pairs:
        if pair[0] in odd[0].values:
            ours, theirs = (np.frombuffer(trace[at].read.reals) for trace, at in zip(traces, pair))
            if len(ours) == len(theirs) and not _are_alike(ours, theirs, likeness, tolerance).all():
                odd[0].handed.add(pair[0])
                odd[1].handed.add(pair[1])
    return odd


def _are_alike(first: Array, second: Array, likeness: dict[str, Any], tolerance: float) -> Any:
    is_alike = (first == second) | (np.isnan(first) & np.isnan(second))
    if likeness["kind"] == "rescaled":
        powers = np.log2(second / first)
        return is_alike | (np.abs(powers - np.round(powers)) <= tolerance)
    for amount in [0.0, *likeness["amounts"]]:
        allowed = tolerance * np.abs(first) + CANCELLATION * abs(amount)
        is_alike |= np.abs(second - first - amount) <= allowed
    return is_alike


def _aligned(traces: list[list[Event]]) -> list[tuple[int, int]]:
    """The indices of the events that both runs have. The results are always paired."""
    first, second = ([event.statement for event in trace[:-1]] for trace in traces)
    pairs, i, j = [], 0, 0
    while i < len(first) and j < len(second):
        if first[i] is second[j]:
            pairs.append((i, j))
            i, j = i + 1, j + 1
            continue
        skips = ((i + a, j + far - a) for far in range(1, LOOK_AHEAD) for a in range(far + 1))
        joins = ((a, b) for a, b in skips if first[a : a + JOINED] == second[b : b + JOINED])
        i, j = next(joins, (len(first), len(second)))
    return [*pairs, (len(first), len(second))]
