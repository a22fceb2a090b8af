"""The real numbers inside any Python value. A complex number counts as its modulus, since a mirror
or a shift changes the phases of a sound Fourier transform.
"""

from typing import Any

import numpy as np

from .._problem import Array

# Arrays are often wrapped, as in a tuple of objects that each hold an object with an array.
DEPTH = 3
# An object with more attributes than this is a solver or a grid, and not a wrapper.
MOST_ATTRIBUTES = 12


def as_array(value: Any) -> Any:
    """A number or an array as a plain array, and anything else as None."""
    if not isinstance(value, int | float | complex) and not hasattr(type(value), "__array__"):
        return None
    try:
        numbers = np.asarray(value)
    except Exception:  # noqa: BLE001 - an array that is abstract, or on a device
        return None
    if numbers.dtype.kind == "c":
        return np.abs(numbers)
    return numbers if numbers.dtype.kind in "fiub" else None


def is_real(numbers: Any) -> bool:
    return numbers is not None and numbers.dtype.kind == "f"


def reals_in(value: Any, depth: int = DEPTH) -> Array:
    """A copy of them all, in one row."""
    if is_real(numbers := as_array(value)):
        return np.array(numbers, dtype=float).ravel()
    parts: Any = ()
    if isinstance(value, list | tuple):
        parts = value
    elif isinstance(value, dict):
        parts = value.values()
    elif not callable(value) and len(getattr(value, "__dict__", ())) <= MOST_ATTRIBUTES:
        parts = getattr(value, "__dict__", {}).values()
    return np.concatenate([[], *(reals_in(part, depth - 1) for part in parts if depth)])
