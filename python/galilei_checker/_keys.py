"""From keywords to the keys of galilei.toml, which the native checker reads and validates."""

import dataclasses
import json
import math
import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from . import _native
from ._declarations import Equation

PATHS = ("initial", "counterexamples", "snapshot")
# The flags that are spelt otherwise than their keys.
FLAGS = {"expect": "claims", "variant": "variants"}
# The equation is an argument of its own.
KEYWORDS = ["config", *FLAGS, *(name for name in _native.setting_names() if name != "equation")]


def keys_of(equation: str | Equation | None, settings: Mapping[str, Any]) -> str:
    """A JSON object."""
    keys: dict[str, Any] = {"name": equation}
    if isinstance(equation, Equation):
        keys = _plain("equation", equation)
    keys["equation"] = keys.pop("name")
    for keyword, value in settings.items():
        if keyword not in KEYWORDS:
            message = _native.unknown(keyword, KEYWORDS)
            raise TypeError(message.replace("name", "keyword", 1))
        key = FLAGS.get(keyword, keyword.replace("_", "-"))
        is_a_file = key == "mesh" and value is not None and os.path.isfile(value)
        if is_a_file or (key in PATHS and value is not None):
            value = os.path.abspath(value)
        value = _plain(keyword, value)
        are_tables = isinstance(value, dict) and isinstance(keys.get(key), dict)
        keys[key] = keys[key] | value if are_tables else value
    if isinstance(keys.get("only"), str):
        keys["only"] = [name.strip() for name in keys["only"].split(",")]
    keys.pop("config", None)
    return json.dumps({key: value for key, value in keys.items() if value is not None})


def _plain(keyword: str, value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"`{keyword}` has the value {value}; it must be finite")
    if isinstance(value, int) and not -(2**63) <= value < 2**63:
        raise ValueError(f"`{keyword}` has the value {value}; it must be below 2**63")
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Fraction | os.PathLike):
        return str(value)
    if dataclasses.is_dataclass(value):
        value = {key.replace("_", "-"): entry for key, entry in vars(value).items()}
    if isinstance(value, Mapping):
        return {key: _plain(keyword, entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, Iterable):
        entries = [_plain(keyword, entry) for entry in value]
        if None in entries:
            raise ValueError(f"`{keyword}` has None in a list")
        return entries
    raise TypeError(f"`{keyword}` cannot hold {value!r}")
