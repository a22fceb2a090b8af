"""PyClaw's classic 1-D step, called in a library that holds it and one Riemann solver."""

import ctypes
from dataclasses import dataclass
from functools import partial

import numpy as np
from problems import Array, Fields, Problem, Solve

GHOSTS = 2
MC_LIMITER = 4
SECOND_ORDER = 2
# A mutant may index just past an array. It then meets these zeros, and not the rest of the heap.
MARGIN = 64


@dataclass
class RiemannSolver:
    fields: list[str]
    common_block: list[str]
    has_f_waves: bool = False


RIEMANN_SOLVERS = {
    "euler-roe": RiemannSolver(["rho", "u", "p"], ["gamma"]),
    "shallow-roe": RiemannSolver(["h", "u"], ["g"]),
    "shallow-hlle": RiemannSolver(["h", "u"], ["g"]),
    "shallow-fwave": RiemannSolver(["h", "u"], ["g", "dry_tolerance"], has_f_waves=True),
    "burgers": RiemannSolver(["u"], []),
}


def conserved(fields: list[Array], parameters: dict[str, float]) -> list[Array]:
    match fields:
        case [rho, u, p]:
            return [rho, rho * u, p / (parameters["gamma"] - 1) + rho * u * u / 2]
        case [h, u]:
            return [h, h * u]
    return fields


def primitive(q: list[Array], parameters: dict[str, float]) -> list[Array]:
    match q:
        case [rho, m, energy]:
            return [rho, m / rho, (parameters["gamma"] - 1) * (energy - m * m / rho / 2)]
        case [h, m]:
            return [h, m / h]
    return q


def with_margins(cells: int, values: int) -> Array:
    return np.zeros((cells + 2 * GHOSTS + 2 * MARGIN, values))[MARGIN:-MARGIN]


def wrap(array: Array) -> None:
    array[:GHOSTS] = array[-2 * GHOSTS : -GHOSTS]
    array[-GHOSTS:] = array[GHOSTS : 2 * GHOSTS]


def solve(library: ctypes.CDLL, riemann: RiemannSolver, problem: Problem) -> Fields:
    (cells,), count, parameters = problem.shape, len(riemann.fields), problem.parameters
    for index, name in enumerate(riemann.common_block):
        (ctypes.c_double * (index + 1)).in_dll(library, "cparam_")[index] = parameters[name]
    q, bed = with_margins(cells, count), with_margins(cells, 1)
    start = [problem.fields[name] for name in riemann.fields]
    q[GHOSTS:-GHOSTS] = np.transpose(conserved(start, parameters))
    bed[GHOSTS:-GHOSTS, 0] = problem.fields.get("b", 0.0)
    wrap(bed)

    integers = partial(np.array, dtype=np.int32)
    arguments = [
        *(integers([size]) for size in (count, count, GHOSTS, 1, cells)),
        q,
        bed,
        np.array([problem.length[0] / cells]),
        np.array([problem.dt]),
        integers([0, SECOND_ORDER, 0, 0, 0, 0, 1]),
        integers([MC_LIMITER] * count),
        np.zeros(1),  # the Courant number, which the step reports
        *(with_margins(cells, size) for size in (count, count**2, count, count, count, 1)),
        integers([riemann.has_f_waves]),
    ]
    pointers = [ctypes.c_void_p(argument.ctypes.data) for argument in arguments]
    for _ in range(problem.steps):
        wrap(q)
        library.step1_(*pointers, library.rp1_)
    return dict(zip(riemann.fields, primitive(list(q[GHOSTS:-GHOSTS].T), parameters)))


def load(kernel: str, _file: str, library: str) -> Solve:
    return partial(solve, ctypes.CDLL(library), RIEMANN_SOLVERS[kernel])
