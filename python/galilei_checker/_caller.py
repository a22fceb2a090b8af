"""Calls the user's function for the native checker."""

import sys
import traceback
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any, TypeVar

import numpy as np

from ._complex import taken_apart
from ._problem import Packed, Solve, unpacked
from ._tracing import Lines, Recorded, in_a_traced_child, record

T = TypeVar("T")

# The bytes of each field, of each axis's nodes if they moved, and of particles' positions and ids.
Returned = tuple[list[tuple[str, bytes]], list[bytes] | None, bytes | None, bytes | None]

# Deeper tracebacks are cut to their last frames.
MOST_FRAMES = 8


class BadResult(Exception):
    """What a solver returned does not answer its problem."""


class Caller:
    """The solver's own errors become words. Any that it lets through stop the check."""

    def __init__(self, solve: Solve) -> None:
        if not callable(solve):
            raise TypeError(f"the solver must be a function of a problem, not {solve!r}")
        self._solve = solve
        self._lines = Lines()
        self.first_error: Exception | None = None

    def solve(self, packed: Packed) -> Returned | str:
        try:
            problem = unpacked(packed)
            shapes = {name: values.shape for name, values in problem.fields.items()}
            complex_fields = [name for name in shapes if np.iscomplexobj(problem.fields[name])]
            if problem.particles:
                shapes["positions"] = problem.particles["positions"].shape
            return _as_bytes(self._solve(problem), shapes, complex_fields)
        except BadResult as error:
            return f"in the result, {error}"
        except Exception as error:
            if _is_a_request_to_stop(error):
                raise
            self.first_error = self.first_error or error
            return _in_words(error)

    def record(self, packed: Packed) -> Recorded | str:
        # A problem's arrays share their memory with what it was unpacked from.
        return self._traced(lambda: record(self._solve, lambda: unpacked(deepcopy(packed))))

    def cover(self, packed: Packed) -> tuple[str] | str:
        return self._traced(lambda: (self._lines.run_by(self._solve, unpacked(packed)),))

    def solve_in_a_child(self, packed: Packed, gate: str) -> None:
        in_a_traced_child(lambda: self._solve(unpacked(packed)), gate)

    def _traced(self, trace: Callable[[], T]) -> T | str:
        try:
            return trace()
        except Exception as error:
            if _is_a_request_to_stop(error):
                raise
            return f"while it was traced, {_in_words(error)}"


def _is_a_request_to_stop(error: Exception) -> bool:
    """Quitting a debugger raises an ordinary exception, in plain Python and under pytest."""
    for module, name in [("bdb", "BdbQuit"), ("_pytest.outcomes", "Exit")]:
        if isinstance(error, getattr(sys.modules.get(module), name, ())):
            return True
    return False


def _in_words(error: Exception) -> str:
    solver_frames = error.__traceback__ and error.__traceback__.tb_next
    lines = traceback.format_exception(type(error), error, solver_frames, limit=-MOST_FRAMES)
    text = f"the solver raised {type(error).__name__}\n{''.join(lines).rstrip()}"
    return text.encode(errors="backslashreplace").decode()


def _as_bytes(
    result: Any, shapes: dict[str, tuple[int, ...]], complex_fields: list[str]
) -> Returned:
    if not isinstance(result, Mapping):
        if result is None or len(shapes) > 1:
            example = ", ".join(f'"{name}": …' for name in shapes)
            raise BadResult(f"there is {type(result).__name__} in place of {{{example}}}")
        result = dict.fromkeys(shapes, result)
    fields = {}
    for name, shape in shapes.items():
        if name in result:
            values = _numbers(name, result[name], name in complex_fields)
            # A transposed array has the right size, and would be read as a fault of the scheme.
            if values.shape != shape and values.squeeze().ndim > 1:
                raise BadResult(f"`{name}` has the shape {values.shape}, and was sent {shape}")
            parts = taken_apart(name, values) if name in complex_fields else {name: values}
            fields.update({part: numbers.tobytes() for part, numbers in parts.items()})
    positions = fields.pop("positions", None)
    ids = _numbers("ids", result["ids"]).tobytes() if positions and "ids" in result else None
    return list(fields.items()), _nodes(result), positions, ids


def _nodes(result: Mapping[str, Any]) -> list[bytes] | None:
    if "x" not in result:
        return None
    if not hasattr(result["x"], "__len__") or len(result["x"]) == 0:
        raise BadResult("`x` must hold the nodes of each axis")
    axes = [result["x"]] if np.ndim(result["x"][0]) == 0 else result["x"]
    return [_numbers("x", nodes).tobytes() for nodes in axes]


def _numbers(name: str, values: Any, is_complex: bool = False) -> Any:
    wanted = np.complex128 if is_complex else np.float64
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values.astype(wanted), np.nan)
    try:
        array = np.asarray(values)
    except (TypeError, ValueError, RuntimeError) as error:
        raise BadResult(f"`{name}` is not an array of numbers: {error}") from None
    if not np.can_cast(array.dtype, wanted, "same_kind"):
        what = "numbers" if is_complex else "real numbers"
        if np.iscomplexobj(array):
            what += ". Declare a complex field with `Quantity(complex=True)`, or take the real part"
        raise BadResult(f"`{name}` has the type {array.dtype}, and must hold {what}")
    return array.astype(wanted, copy=False)
