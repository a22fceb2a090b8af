"""Finds the source line at which two frames part.

Both frames are run under a line tracer (`tracer`). The values of one that have no counterpart in
the other are odd (`odd_values`). They are followed back from the result, to the statement that
first made one from inputs that were not (`paths`, `blame`). Sound code makes odd values too, such as a ratio
of slopes, but those never reach the result.
"""

from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from .._problem import Problem, Solve
from .blame import suspects
from .odd_values import odd_values
from .statements import Source, Statement
from .tracer import MOST_SECONDS, TooLong, trace

# Twins differ in little but their signs and indices.
TWIN_LIKENESS = 0.6
MOST_LINES = 5

STEP_THROUGH = "Step through both frames of the counterexample"


class NoLine(Exception):
    """Why no line can be named, and how to go on."""


@dataclass
class SourceLine:
    file: str
    line: int
    function: str
    text: str
    is_twin: bool


def locate(
    solve: Solve, frames: list[Problem], likeness: dict[str, Any], tolerance: float
) -> list[SourceLine]:
    sources: dict[str, Source] = {}
    try:
        traces = [trace(solve, problem, sources) for problem in frames]
    except TooLong:
        raise NoLine(
            f"the run is too long to trace within {MOST_SECONDS} s and its share of memory. Allow "
            "smaller `sizes`, or move set-up out of the function"
        ) from None
    if not all(traces):
        raise NoLine("the solver has no Python source to trace. Put it in a file")
    first, others = suspects(traces, odd_values(traces, likeness, tolerance), likeness, tolerance)
    if not first:
        raise NoLine(f"no line stands out. {STEP_THROUGH}")
    likeliest = first[0]
    if likeliest.compiled_callee:
        raise NoLine(
            f"the frames part inside `{likeliest.compiled_callee}`, which is compiled "
            f"({likeliest.file}:{likeliest.line} calls it). For Numba, set NUMBA_DISABLE_JIT=1. "
            "Otherwise run the counterexample in a debugger for that code"
        )
    twin = _twin(likeliest, first[1:]) if likeness.get("has_twins") else None
    ranked = dict.fromkeys([likeliest, twin or likeliest, *first[:2], *others, *first])
    lines = [SourceLine(s.file, s.line, s.function, s.text, s is twin) for s in ranked]
    return lines[:MOST_LINES]


def _twin(statement: Statement, among: list[Statement]) -> Statement | None:
    def likeness(other: Statement) -> float:
        return SequenceMatcher(None, statement.text, other.text).ratio()

    likest = max(among, key=likeness, default=None)
    return likest if likest and likeness(likest) >= TWIN_LIKENESS else None
