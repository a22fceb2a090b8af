"""A complex field is one array in Python, and two real fields in the native checker."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np


def joined(parts: Mapping[str, Any], complex_fields: Collection[str]) -> dict[str, Any]:
    """Each complex field takes the place of its two parts."""
    whole = {}
    for name, values in parts.items():
        stem, _, ending = name.rpartition("_")
        if stem not in complex_fields or ending not in ("re", "im"):
            whole[name] = values
        elif ending == "re":
            whole[stem] = values + 1j * parts[f"{stem}_im"]
    return whole


def taken_apart(name: str, values: Any) -> dict[str, Any]:
    return {f"{name}_re": np.real(values), f"{name}_im": np.imag(values)}
