"""What a solver is asked."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from ._complex import joined

Array = NDArray[np.float64]
# A solver knows what it has declared, so a type checker must not make it test for None.
NoneIfUndeclared = Any

if TYPE_CHECKING:

    class RealOrComplex(NDArray[Any]):
        """Unlike `NDArray[Any]`, it stays an array in arithmetic, and so may be returned."""

        def _operator(self, other: Any, /) -> "Field": ...

        __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = _operator  # type: ignore[assignment]
        __radd__ = __rsub__ = __rmul__ = __rtruediv__ = _operator  # type: ignore[assignment]

        @overload  # type: ignore[override]
        def __getitem__(self, key: slice | tuple[slice, ...], /) -> "Field": ...
        @overload
        def __getitem__(self, key: Any, /) -> Any: ...
        def __getitem__(self, key: Any, /) -> Any: ...

    # With `Any`, any other array may take a field's place.
    Field = RealOrComplex | Any
else:
    Field = NDArray[Any]

# A request without its long lists, then `x`, then the name, shape and values of each field.
Packed = tuple[bytes, list[bytearray], list[tuple[str, list[int], bytearray]]]


@dataclass(eq=False)
class Problem:
    """Take `steps` equal steps from `t0` to `t1`. Its arrays are yours to change.

    Attributes:
        equation: The equation's name.
        shape: The number of cells along each axis.
        origin: The low end of each axis.
        length: The length of each axis.
        x: The centres of the cells along each axis.
        parameters: The equation's parameters, and then the scheme's own.
        fields: The values at `t0`, indexed as `[x, y, z]`.
        tolerance: Where to stop iterating, if `solver_tolerance` is declared.
        boundaries: If declared, the low and the high end of each axis, each as
            `{"kind": "no-slip", "values": {"u": 0.3, "v": 0.0}}`.
        staggered: For each field that is not at the centres, the axes on whose faces it lies.
        faces: If `stretched` is declared, the n + 1 faces of each axis.
        mesh: If declared, its "points", "cells" and "boundaries". Cells and faces are an array
            with a row for each, or a list of arrays if their shapes are mixed. `shape`, `origin`,
            `length` and `x` are then empty.
        particles: If declared, their "positions", with a row for each, and "volumes". Return
            "positions" beside the fields, and "ids" if you reorder them.
        variant: The value of each option in `variants`.
        configuration: The value of each option in `matrix`.
    """

    protocol: int
    id: int
    equation: str
    t0: float
    t1: float
    steps: int
    shape: tuple[int, ...]
    origin: tuple[float, ...]
    length: tuple[float, ...]
    x: list[Array]
    parameters: dict[str, float]
    fields: dict[str, Field]
    tolerance: float | NoneIfUndeclared = None
    boundaries: list[list[dict[str, Any]]] | NoneIfUndeclared = None
    staggered: dict[str, list[int]] = field(default_factory=dict)
    faces: list[Array] | NoneIfUndeclared = None
    mesh: dict[str, Any] | NoneIfUndeclared = None
    particles: dict[str, Array] | NoneIfUndeclared = None
    variant: dict[str, Any] = field(default_factory=dict)
    configuration: dict[str, Any] = field(default_factory=dict)

    @property
    def dt(self) -> float:
        """The length of one step."""
        return (self.t1 - self.t0) / self.steps

    @property
    def spacing(self) -> tuple[float, ...]:
        """The mean width of a cell along each axis."""
        return tuple(length / cells for length, cells in zip(self.length, self.shape))


# It returns the fields at `t1` by name, or the array itself if there is only one.
Solve = Callable[[Problem], Mapping[str, Any] | Any]


def unpacked(packed: Packed) -> Problem:
    header, nodes, fields = packed
    keys = json.loads(header.decode())
    for key in ("shape", "origin", "length"):
        keys[key] = tuple(keys.get(key, ()))
    keys["x"] = [np.frombuffer(axis) for axis in nodes]
    parts = {name: np.ndarray(shape, buffer=values) for name, shape, values in fields}
    complex_fields = keys.pop("complex", ())
    keys["fields"] = joined(parts, complex_fields)
    if "faces" in keys:
        keys["faces"] = [np.array(axis) for axis in keys["faces"]]
    ends = [end for pair in keys.get("boundaries", ()) for end in pair]
    if mesh := keys.get("mesh"):
        mesh["points"], mesh["cells"] = np.array(mesh["points"]), _indices(mesh["cells"])
        ends = mesh["boundaries"]
        for patch in ends:
            patch["faces"] = _indices(patch["faces"])
    for end in ends:
        end["values"] = joined(end.get("values", {}), complex_fields)
    if particles := keys.get("particles"):
        keys["particles"] = {name: np.array(values) for name, values in particles.items()}
    return Problem(**keys)


def _indices(lists: list[list[int]]) -> Any:
    is_uniform = len(set(map(len, lists))) == 1
    return np.array(lists) if is_uniform else [np.array(points) for points in lists]
