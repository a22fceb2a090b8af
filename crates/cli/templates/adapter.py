"""Connects a solver to Galilei: one JSON request a line in, one reply a line out."""

import json
import sys
from typing import Any


def solve(request: dict[str, Any]) -> dict[str, Any]:
    """Take `steps` equal steps from t0 to t1 on a periodic grid, and return the fields."""
    u = request["fields"]["u"]  # values at the cell centres, request["x"][0]
    nu = request["parameters"]["nu"]
    dx = request["length"][0] / request["shape"][0]
    steps = request["steps"]  # with --solver-tolerance, there is request["tolerance"] too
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
