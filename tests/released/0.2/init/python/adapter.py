"""Connects a solver to Galilei: one JSON request a line in, one reply a line out."""

import json
import sys
from typing import Any


def solve(request: dict[str, Any]) -> dict[str, Any]:
    """Take `steps` equal steps from t0 to t1, and return the fields.

    The grid is periodic and uniform, and fields are flat lists with the last axis fastest. What
    galilei.toml declares adds keys to the request:

    - "boundaries": for each axis, its low and high end, as {"kind": "no-slip", "values": {"u": 0}}
    - "staggered": for each such field, the axes on whose faces it lies, as {"u": [0]}
    - "faces": for each axis, the n + 1 faces of its cells
    - "mesh": its "points", "cells" and "boundaries", in place of the grid
    - "particles": their "positions" and "volumes"; add "positions" to the reply, beside "fields"
    - "tolerance": where to stop iterating
    """
    u = request["fields"]["u"]  # values at the cell centres, request["x"][0]
    nu = request["parameters"]["nu"]
    dx = request["length"][0] / request["shape"][0]
    steps = request["steps"]
    dt = (request["t1"] - request["t0"]) / steps

    # ---- YOUR SOLVER GOES HERE, in place of this loop. A NumPy array will do for u. ----
    for _ in range(steps):
        u = [
            c + dt * (nu * (w + e - 2 * c) / dx**2 - c * (e - w) / (2 * dx))
            for w, c, e in zip(u[-1:] + u[:-1], u, u[1:] + u[:1])
        ]
    # ------------------------------------------------------------------------------------

    return {"u": u}


def flat(array: Any) -> Any:
    """A NumPy array as a flat list, and a NumPy number as a number."""
    return array.ravel().tolist() if array.ndim else float(array)


if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"], "fields": solve(request)}
        print(json.dumps(reply, default=flat), flush=True)
