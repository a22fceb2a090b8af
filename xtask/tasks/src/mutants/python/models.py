"""What the battery and the ordinary test need to know of each kernel's equation."""

import math
from dataclasses import dataclass, field

import numpy as np
from problems import Fields, Problem

COURANT_NUMBER = 0.45
VELOCITIES = ("u", "v")
ADVECTION_SPEEDS = ("a", "b")
POSITIVE = ("rho", "p", "h")


@dataclass
class Model:
    """`tube` has each field's value on the left and on the right of a shock tube."""

    tube: dict[str, tuple[float, float]]
    parameters: dict[str, float] = field(default_factory=dict)
    dimensions: int = 1
    cells: int = 64


DAM_BREAK = {"h": (3.0, 1.0), "u": (0.0, 0.0)}
MODELS = {
    "clawpack/euler-roe": Model(
        {"rho": (1.0, 0.125), "u": (0.0, 0.0), "p": (1.0, 0.1)}, {"gamma": 1.4}
    ),
    "clawpack/shallow-roe": Model(DAM_BREAK, {"g": 1.0}),
    "clawpack/shallow-hlle": Model(DAM_BREAK, {"g": 1.0}),
    "clawpack/shallow-fwave": Model(
        DAM_BREAK | {"b": (0.0, 0.0)}, {"g": 1.0, "dry_tolerance": 1e-3}
    ),
    "clawpack/burgers": Model({"u": (1.0, 0.0)}),
    "pyro/advection": Model({"q": (1.0, 0.0)}, {"a": 1.0, "b": 0.5}, dimensions=2, cells=24),
    "pyro/burgers": Model({"u": (1.0, 0.0), "v": (0.5, 0.0)}, dimensions=2, cells=24),
    "py-pde/burgers": Model({"u": (1.0, 0.0)}, {"nu": 0.02}, cells=24),
}


def stable_step(fields: Fields, parameters: dict[str, float], spacing: float) -> float:
    speed = sum(float(np.abs(fields[name]).max()) for name in VELOCITIES if name in fields)
    speed += sum(abs(parameters.get(name, 0.0)) for name in ADVECTION_SPEEDS)
    if "p" in fields:
        speed += math.sqrt(parameters["gamma"] * (fields["p"] / fields["rho"]).max())
    if "h" in fields:
        speed += math.sqrt(parameters["g"] * fields["h"].max())
    return COURANT_NUMBER * spacing / (speed + parameters.get("nu", 0.0) / spacing)


def in_a_box(fields: Fields, parameters: dict[str, float], side: float, end: float) -> Problem:
    shape = next(iter(fields.values())).shape
    steps = math.ceil(end / stable_step(fields, parameters, side / max(shape)))
    return Problem(fields, parameters, [0.0] * len(shape), [side] * len(shape), 0.0, end, steps)
