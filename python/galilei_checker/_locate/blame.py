"""Follows odd values back from the result, to where they start."""

from typing import Any

from .misplaced import misplaced
from .odd_values import Odd
from .paths import Slice, is_a_copy, upstream
from .statements import Statement
from .tracer import Event


def suspects(
    traces: list[list[Event]], odd: list[Odd], likeness: dict[str, Any], tolerance: float
) -> tuple[list[Statement], list[Statement]]:
    """The statements at which the frames part, the earliest first, and then those around the first
    of them. Each run shows one line of a pair of twins, so both are searched.
    """
    slices = [Slice(trace, its_odd) for trace, its_odd in zip(traces, odd)]
    origins = sorted((index, side) for side in (0, 1) for index in slices[side].origins)
    if not origins:
        return [], []
    index, side = origins[0]
    trace = traces[side]
    around = upstream(trace, index)
    users = [at for at in slices[side].users_of(index) if not is_a_copy(trace[at])]
    if likeness["kind"] == "renumbered":
        stores = [at for at in around if trace[at].statement.stores_a_part and is_a_copy(trace[at])]
        around, earlier = stores + users[:1] + around, []
        for own in (side for side in (0, 1) if slices[side].origins):
            start = min(slices[own].origins)
            if traces[own][start].statement is trace[index].statement:
                values = odd[own].values[start]
                found = misplaced(traces[own], start, values, traces[1 - own], tolerance)
                earlier += [(at, own) for at in found]
        origins = sorted(earlier) + origins
    first = dict.fromkeys(traces[side][at].statement for at, side in origins)
    return list(first), [trace[at].statement for at in around + users]
