"""What rewritten code calls in place of its operators. Each method gives what the code would have
got, and logs it.
"""

import operator
import sys
from array import array
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from .log import Log, Spot
from .packages import is_compiled, is_numerical
from .values import as_array, is_real, reals_in

# By the names of operators and of functions that work element by element.
KINDS = {
    **dict.fromkeys(["add", "iadd", "sub", "isub", "subtract"], "sum"),
    **dict.fromkeys(["mul", "imul", "multiply", "truediv", "itruediv", "divide"], "product"),
    **dict.fromkeys(["minimum", "maximum", "fmin", "fmax", "min", "max", "clip"], "choice"),
    **dict.fromkeys(["lt", "le", "gt", "ge", "eq", "ne"], "comparison"),
    **dict.fromkeys(["less", "less_equal", "greater", "greater_equal"], "comparison"),
    **dict.fromkeys(["pow", "ipow", "floordiv", "ifloordiv", "mod", "imod"], "function"),
    **dict.fromkeys(["sqrt", "exp", "log", "sin", "cos", "tanh", "square", "power"], "function"),
}
SUBTRACTIONS = ("sub", "isub", "subtract")
# These change only signs, or hand out what earlier runs left in memory.
UNRECORDED = ("abs", "absolute", "fabs", "negative", "sign", "copysign", "empty", "empty_like")


class Keys:
    def __getitem__(self, key: Any) -> Any:
        return key


class Recorder:
    key = Keys()

    def __init__(self, log: Log) -> None:
        self._log = log
        # For each library function that is running, what the solver's functions have returned to it.
        self._called_back: list[list[Any]] = []
        self._last_made: Any = None

    def operate(self, spot: Spot, name: str, left: Any, right: Any) -> Any:
        operate = getattr(operator, name)
        if self._log.is_cut or (type(left) is int and type(right) is int):
            return operate(left, right)
        if isinstance(left, float | int) and isinstance(right, float | int):
            result = self._last_made = operate(left, right)
            if isinstance(left, float) or isinstance(right, float):
                self._add_numbers(spot, name, float(left), float(right), result)
            return result
        if as_array(left) is None or as_array(right) is None:
            return operate(left, right)
        return self._call(spot, name, operate, left, right)

    def update_item(self, spot: Spot, name: str, whole: Any, key: Any, value: Any) -> None:
        whole[key] = self.operate(spot, name, whole[key], value)

    def update_attribute(self, spot: Spot, name: str, owner: Any, key: str, value: Any) -> None:
        setattr(owner, key, self.operate(spot, name, getattr(owner, key), value))

    def assigned(self, spot: Spot, stores_a_part: bool, value: Any) -> Any:
        if self._log.is_cut or (value is self._last_made and not stores_a_part):
            return value
        if isinstance(value, float):
            self._log.add_copy(spot, array("d", [value]))
        elif not isinstance(value, int):
            self._log.add_copy(spot, reals_in(value, depth=1))
        return value

    def returned(self, _: Spot, value: Any) -> Any:
        caller = sys._getframe(1).f_back
        if self._called_back and caller and not self._log.is_the_solvers(caller):
            self._called_back[-1].append(reals_in(value))
        return value

    def callee(self, spot: Spot, text: str, callee: Any) -> Any:
        if type(callee).__module__.startswith("numba."):
            callee = getattr(callee, "py_func", callee)
        name = str(getattr(callee, "__name__", ""))
        if self._log.is_cut or name in UNRECORDED:
            return callee
        if is_compiled(callee):
            self._log.compiled.setdefault(self._log.places(spot)[0], text)
            return partial(self._call_whole, spot, callee)
        return partial(self._call, spot, name, callee) if is_numerical(callee) else callee

    def _call(self, spot: Spot, name: str, callee: Any, /, *arguments: Any, **keywords: Any) -> Any:
        if callee in (sum, min, max) and arguments and isinstance(arguments[0], Iterator):
            arguments = (list(arguments[0]), *arguments[1:])
        kind = KINDS.get(name, "function" if isinstance(callee, np.ufunc) else None)
        operands = [as_array(argument) for argument in arguments]
        if name == "where" and len(operands) == 3:
            kind, operands = "choice", operands[1:]
        is_a_method = as_array(getattr(callee, "__self__", None)) is not None
        is_a_total = kind == "choice" and len(operands) < 2
        are_arrays = bool(operands) and all(operand is not None for operand in operands)
        if not kind or not are_arrays or is_a_method or is_a_total or set(keywords) - {"out"}:
            return self._call_whole(spot, callee, *arguments, **keywords)
        # The result may take the place of an operand.
        operands = [operand.copy() for operand in operands]
        result = self._last_made = callee(*arguments, **keywords)
        self._add_lanes(spot, name, kind, operands, as_array(result))
        return result

    def _add_numbers(self, spot: Spot, name: str, left: float, right: float, made: Any) -> None:
        """As `_add_lanes`, which takes ten times as long over two numbers."""
        if KINDS[name] == "comparison":
            made = (left > right) - (left < right)
        if isinstance(made, float | int):
            self._log.add_one(spot, KINDS[name], left, -right if name in SUBTRACTIONS else right, made)

    def _add_lanes(self, spot: Spot, name: str, kind: str, operands: list[Any], made: Any) -> None:
        if made is None or not any(map(is_real, operands)):
            return
        with np.errstate(all="ignore"):
            if kind == "comparison":
                made = np.nan_to_num(np.sign(operands[0] - operands[1]))
            if name in SUBTRACTIONS:
                operands[1] = -1.0 * operands[1]
            if _fit(operands, made):
                self._log.add_lanes(spot, kind, operands, made)
            else:
                self._log.add_whole(spot, "function", reals_in(operands), reals_in(made))

    def _call_whole(
        self, spot: Spot, callee: Callable[..., Any], /, *arguments: Any, **keywords: Any
    ) -> Any:
        """Any result of such a function may depend on any of its arguments."""
        receiver = getattr(callee, "__self__", None)
        given = [receiver if as_array(receiver) is not None else None, *arguments, *keywords.values()]
        before = [reals_in(argument) for argument in given]
        self._called_back.append([])
        try:
            result = callee(*arguments, **keywords)
        finally:
            called_back = self._called_back.pop()
        after = (reals_in(argument) for argument in given)
        changed = [new for old, new in zip(before, after) if old.tobytes() != new.tobytes()]
        operands = np.concatenate([*before, *called_back])
        results = np.concatenate([reals_in(result), *changed])
        if changed or not np.isin(np.abs(results), np.append(np.abs(operands), 0.0)).all():
            self._last_made = result
            self._log.add_whole(spot, "function", operands, results)
        elif results.size == 1 and operands.size > 1:
            self._log.add_whole(spot, "choice", operands, results)
        return result


def _fit(operands: list[Any], made: Any) -> bool:
    """Whether each element of the result has one of each operand."""
    try:
        return bool(np.broadcast_shapes(*(it.shape for it in operands)) == made.shape)
    except ValueError:
        return False
