"""What can be declared of an equation and a solver. The names are those of galilei.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from typing import Literal, TypedDict

from numpy.typing import ArrayLike

Path = str | PathLike[str]
Names = str | Sequence[str]
Range = float | Sequence[float]


@dataclass(frozen=True)
class Quantity:
    """A field or a parameter. What is left out comes from the equation that it adjusts.

    Attributes:
        kind: `scalar`, `positive`, or a component such as `velocity-x`, `vector-y`, `axial-z`,
            `position-x` or `tensor-xy`.
        dimension: The power of each base unit, such as `{"length": 2, "time": -1}`.
        range: Where random cases put it: two numbers, or one.
        static: The field never changes, so the solver need not return it.
        carried: A field of particles never changes, but moves with them. It need not be returned.
        source: A static field that drives a steady problem. With no `fixed` end, its integral is
            zero, and the other fields count only up to a constant.
        complex: The field is complex, which adds the symmetry `phase`.
        up_to_constant: Only the field's differences count.
        divergence_free: Its vector is sent without divergence.
        zero_mean: It is sent with a mean of zero.
        staggered: The axes on whose faces it lies.
    """

    kind: str | None = None
    dimension: Mapping[str, float | Fraction | str] | None = None
    range: Range | None = None
    static: bool = False
    up_to_constant: bool = False
    divergence_free: bool = False
    zero_mean: bool = False
    staggered: Names | None = None
    carried: bool = False
    source: bool = False
    complex: bool = False


# A quantity, or only its range.
Quantities = Mapping[str, Quantity | Range]


@dataclass(frozen=True)
class StepRule:
    """The step with which the solver is stable.

    Attributes:
        cfl: The Courant number.
        wave_speed: Powers whose product is the speed of waves, such as `{"g": 0.5, "h": 0.5}`.
        limits: For a parameter k of dimension length^p / time, the bound on k dt / h^p.
    """

    cfl: float | None = None
    wave_speed: Mapping[str, float] | Sequence[Mapping[str, float]] | None = None
    limits: Mapping[str, float] | None = None


@dataclass(frozen=True)
class Equation:
    """An equation of your own, or a built-in one with more quantities.

    Attributes:
        lacks: Symmetries that it does not have, each with the reason.
    """

    name: str
    dimensions: int | None = None
    fields: Quantities = field(default_factory=dict)
    parameters: Quantities = field(default_factory=dict)
    step_rule: StepRule | None = None
    lacks: Mapping[str, str] = field(default_factory=dict)


class Settings(TypedDict, total=False):
    """The keywords of `check` and `assert_symmetric`. They override those of `config`."""

    config: Path
    name: str
    only: Names
    claims: Mapping[str, str]
    expect: Mapping[str, str]
    seed: int
    quick: bool
    locate: bool
    time_budget: float
    counterexamples: Path | None
    matrix: Mapping[str, Sequence[bool | int | float | str]]
    matrix_cover: Literal["all", "pairs"]
    matrix_exclude: Sequence[Mapping[str, bool | int | float | str]]
    snapshot: Path
    accept: bool

    dimensions: int
    fields: Quantities
    parameters: Quantities
    step_rule: StepRule
    lacks: Mapping[str, str]
    offset: Names
    steady: bool
    interchangeable: Names | Sequence[Names]
    cases: int
    steps: int
    variants: Mapping[str, Sequence[bool | int | float | str]]
    variant: Mapping[str, Sequence[bool | int | float | str]]
    data: Literal["smooth", "shocks"]
    initial: Path | Mapping[str, ArrayLike]
    columns: Names

    boundaries: Names | Mapping[str, Names]
    staggered: bool | Mapping[str, Names]
    stretched: Names
    square: bool
    mesh: Literal["triangles", "quads", "tetrahedra", "hexahedra"] | Path
    fields_at: Literal["cells", "points"]
    particles: bool
    particle_count: int
    block: int

    precision: Literal["f64", "f32"]
    solver_tolerance: float
    tolerance: float
    unit_range: float
    sizes: Sequence[int] | Literal["powers-of-two"]
    limits: Mapping[str, Range]
    own_steps: bool
    comoving: bool
    scheme_parameters: Quantities
