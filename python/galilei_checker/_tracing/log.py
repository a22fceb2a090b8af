"""What is written down of a run."""

import json
import sys
from array import array
from types import CodeType, FrameType
from typing import Any

import numpy as np

from .. import _native
from .packages import is_traced

# Each takes some 20 µs to record, so this bounds the work at under a minute.
MOST_EXPRESSIONS = 1_000_000

# A line, and what tells apart the expressions on it.
Spot = tuple[int, int]
# A file, a line and a function.
Place = tuple[str, int, str]


class Log:
    def __init__(self, *, is_cut: bool = False) -> None:
        self.is_cut = is_cut
        # The lines that call compiled code, and what they call.
        self.compiled: dict[Place, str] = {}
        self._sites: dict[tuple[int, tuple[Place, ...], bool], int] = {}
        self._expressions: list[tuple[int, str, int, int, int]] = []
        self._values = array("d")
        self._is_traced: dict[CodeType, bool] = {}

    def add_lanes(self, spot: Spot, kind: str, operands: list[Any], result: Any) -> None:
        """An operation for each element of the result."""
        columns = np.broadcast_arrays(*operands, result)
        is_single = any(column.dtype == np.float32 for column in columns)
        rows = np.stack(columns, axis=-1, dtype=float)
        self._add(spot, is_single, (kind, columns[0].size, len(operands), 1), rows.ravel())

    def add_one(self, spot: Spot, kind: str, left: float, right: float, result: float) -> None:
        self._add(spot, False, (kind, 1, 2, 1), array("d", [left, right, result]))

    def add_copy(self, spot: Spot, values: Any) -> None:
        self._add(spot, False, ("copy", 1, len(values), 0), values)

    def add_whole(self, spot: Spot, kind: str, operands: Any, results: Any) -> None:
        """One operation, with all these operands and results."""
        with np.errstate(all="ignore"):
            is_single = bool((results.astype(np.float32) == results).all())
        shape = (kind, 1, operands.size, results.size)
        self._add(spot, is_single and results.size > 1, shape, np.concatenate([operands, results]))

    def _add(
        self, spot: Spot, is_single: bool, shape: tuple[str, int, int, int], values: Any
    ) -> None:
        is_full = len(self._values) + len(values) > _native.MOST_VALUES
        self.is_cut |= is_full or len(self._expressions) >= MOST_EXPRESSIONS
        if len(values) and not self.is_cut:
            site = (spot[1], self.places(spot), is_single)
            self._expressions.append((self._sites.setdefault(site, len(self._sites)), *shape))
            self._values.frombytes(values.tobytes())

    def places(self, spot: Spot) -> tuple[Place, ...]:
        """That of the expression which is being evaluated, and then those of its callers."""
        places: list[Place] = []
        frame: FrameType | None = sys._getframe()
        while frame and len(places) < _native.MOST_PLACES:
            code = frame.f_code
            if frame.f_globals.get("__name__") == f"{__package__}.running":
                break
            if self.is_the_solvers(frame):
                names = [name for name in code.co_qualname.split(".") if not name.startswith("<")]
                line = frame.f_lineno if places else spot[0]
                places.append((code.co_filename, line, names[-1] if names else code.co_name))
            frame = frame.f_back
        return tuple(dict.fromkeys(places))

    def is_the_solvers(self, frame: FrameType) -> bool:
        if frame.f_code not in self._is_traced:
            self._is_traced[frame.f_code] = is_traced(frame)
        return self._is_traced[frame.f_code]

    def packed(self) -> tuple[str, bytes]:
        sites = [
            {"spot": spot, "places": places, "is_single": is_single}
            for spot, places, is_single in self._sites
        ]
        outline = {
            "sites": sites,
            "expressions": self._expressions,
            "compiled": list(self.compiled.items()),
            "is_cut": self.is_cut,
        }
        return json.dumps(outline), self._values.tobytes()
