"""Runs a solver, and records what each statement reads and makes."""

import sys
import time
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from types import CodeType, FrameType
from typing import Any

import numpy as np

from .._problem import Problem, Solve
from .packages import is_compiled, is_traced
from .statements import Reference, Source, Statement
from .values import Values, owner

# For each frame. A shrunk case of a released NumPy solver takes under a tenth of each.
MOST_SECONDS = 30
MOST_EVENTS = 400_000
MOST_VALUES = 20_000_000

COMPREHENSIONS = ("<listcomp>", "<dictcomp>", "<setcomp>", "<genexpr>")

TraceFunction = Callable[[FrameType, str, Any], Any]


class TooLong(Exception):
    """The run passed one of the limits."""


@dataclass(slots=True, eq=False)
class Event:
    """One execution of a statement."""

    statement: Statement
    read: Values = field(default_factory=Values)
    made: Values = field(default_factory=Values)
    # The earlier events that wrote to the variables which it reads.
    sources: list[int] = field(default_factory=list)
    # For each variable that it reads: where its values are in `read`, and its last writer.
    inputs: list[tuple[slice, int | None]] = field(default_factory=list)


@dataclass(slots=True)
class Call:
    """A function that is running."""

    statements: dict[int, Statement]
    pending: Event | None = None
    # The pending statement's inputs with their values, if it may change them.
    before: list[tuple[Any, Values]] = field(default_factory=list)
    # The last `return`, which a `with` or a `finally` may have followed.
    returning: Event | None = None
    # The event that last set each number.
    setters: dict[str, int] = field(default_factory=dict)


def trace(solve: Solve, problem: Problem, sources: dict[str, Source]) -> list[Event]:
    """The events in the order in which they end. The last makes the result.

    Traces that are to be compared must share their `sources`.
    """
    tracer, previous = Tracer(sources), sys.gettrace()
    jax = sys.modules.get("jax")
    with jax.disable_jit() if jax else nullcontext():
        sys.settrace(tracer.on_call)
        try:
            solve(problem)
        finally:
            sys.settrace(previous)
    if tracer.is_too_long:
        raise TooLong
    return tracer.events


def _evaluated(code: CodeType | None, frame: FrameType, names: dict[str, Any]) -> Any:
    try:
        return eval(code, frame.f_globals, names) if code else None
    except Exception:  # noqa: BLE001 - it belongs to a branch that is not taken
        return None


class Tracer:
    def __init__(self, sources: dict[str, Source]) -> None:
        self.events: list[Event] = []
        self.is_too_long = False
        self._calls: list[Call] = []
        self._sources = sources
        self._inspected: set[Statement] = set()
        # For each array, itself (so that its id stays its own) and each statement's last write.
        self._writers: dict[int, tuple[Any, dict[Statement, int]]] = {}
        self._values = 0
        self._deadline = time.monotonic() + MOST_SECONDS

    def on_call(self, frame: FrameType, event: str, _: Any) -> TraceFunction | None:
        code = frame.f_code
        module = str(frame.f_globals.get("__name__"))
        if code.co_name in COMPREHENSIONS or not is_traced(code.co_filename, module):
            return None
        if code.co_filename not in self._sources:
            self._sources[code.co_filename] = Source(code.co_filename)
        source = self._sources[code.co_filename]
        if not source.statements:
            return None
        caller = self._calls[-1].pending if self._calls else None
        if caller and caller.statement.computes_arguments:
            self._record_arguments(caller, frame)
        self._calls.append(Call(source.lambdas if code.co_name == "<lambda>" else source.statements))
        return self._on_line

    def _on_line(self, frame: FrameType, event: str, returned: Any) -> TraceFunction:
        call = self._calls[-1]
        if event == "line":
            statement = call.statements.get(frame.f_lineno)
            # A statement of several lines is entered once for each.
            if not call.pending or statement is not call.pending.statement or statement.is_loop:
                names = frame.f_locals
                self._end(call, frame, names)
                if statement:
                    self._begin(call, statement, frame, names)
        elif event == "return":
            self._calls.pop()
            self._on_return(call, frame, returned)
        return self._on_line

    def _on_return(self, call: Call, frame: FrameType, returned: Any) -> None:
        result = Values()
        result.add(returned)
        if call.returning and returned is not None:
            if call.pending is not call.returning:
                self._end(call, frame, frame.f_locals)
            call.pending = replace(call.returning, made=result)
            for part in returned if isinstance(returned, tuple) else [returned]:
                self._note_write(call.pending.statement, part)
        self._end(call, frame, frame.f_locals)
        if self._calls and (caller := self._calls[-1].pending):
            caller.read.extend(result)
            caller.sources.append(len(self.events) - 1)
            if caller.statement.changes_in_place:
                self._calls[-1].before.append((returned, result))

    def _record_arguments(self, caller: Event, frame: FrameType) -> None:
        event = Event(caller.statement, sources=list(caller.sources))
        event.read.extend(caller.read)
        for argument in frame.f_locals.values():
            event.made.add(argument, depth=0)
            self._note_write(caller.statement, argument)
        self._append(event)

    def _begin(
        self, call: Call, statement: Statement, frame: FrameType, names: dict[str, Any]
    ) -> None:
        event = Event(statement)
        if statement.returns:
            call.returning = event
        call.pending, call.before = event, []
        if statement not in self._inspected:
            self._inspected.add(statement)
            for callee in statement.callees:
                if is_compiled(_evaluated(callee.value, frame, names)):
                    statement.compiled_callee = callee.text
        for reference in statement.reads:
            value = _evaluated(reference.value, frame, names)
            whole = _evaluated(reference.whole, frame, names)
            # In a comprehension the index is not known, so any part may be read.
            values = _values_of(whole if value is None else value, reference)
            if statement.changes_in_place:
                call.before.append((value, values))
            sources = [call.setters[reference.text]] if reference.text in call.setters else []
            for holder in (value, whole):
                if writers := self._writers.get(id(owner(holder))):
                    sources += writers[1].values()
            start = len(event.read.reals)
            event.read.extend(values)
            event.inputs.append((slice(start, len(event.read.reals)), max(sources, default=None)))
            event.sources += sources

    def _end(self, call: Call, frame: FrameType, names: dict[str, Any]) -> None:
        event, call.pending = call.pending, None
        if not event:
            return
        statement = event.statement
        for reference in () if statement.leaves_garbage else statement.writes:
            value = _evaluated(reference.value, frame, names)
            whole = _evaluated(reference.whole, frame, names)
            # A mask may select other places once the statement has run.
            is_masked = isinstance(value, np.ndarray) and owner(value) is not owner(whole)
            event.made.add(whole if is_masked and isinstance(whole, np.ndarray) else value)
            call.setters[reference.text] = len(self.events)
            self._note_write(statement, value)
            self._note_write(statement, whole)
        for value, before in call.before:
            after = Values()
            after.add(value)
            if before.reals and after.reals.tobytes() != before.reals.tobytes():
                event.made.extend(after)
                self._note_write(statement, value)
        self._append(event)

    def _note_write(self, statement: Statement, value: Any) -> None:
        if (holder := owner(value)) is not None:
            self._writers.setdefault(id(holder), (holder, {}))[1][statement] = len(self.events)

    def _append(self, event: Event) -> None:
        self.events.append(event)
        self._values += len(event.read) + len(event.made)
        is_late = time.monotonic() > self._deadline
        if is_late or len(self.events) > MOST_EVENTS or self._values > MOST_VALUES:
            # The solver goes on at full speed, so that it is left in a sound state.
            self.is_too_long = True
            sys.settrace(None)


def _values_of(value: Any, reference: Reference) -> Values:
    values = Values()
    if reference.is_receiver and not isinstance(value, list):
        values.add(value, depth=0)
    else:
        values.add(value)
    return values
