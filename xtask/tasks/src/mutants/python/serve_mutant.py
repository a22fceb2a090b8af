"""Galilei's adapter for a mutant: serve_mutant.py SOLVER KERNEL FILE REPLACEMENT."""

import json
import sys
from typing import Any

import numpy as np
from loading import load
from problems import Problem, Solve


def reply(solve: Solve, request: dict[str, Any]) -> dict[str, Any]:
    fields = {
        name: np.array(values, dtype=float).reshape(request["shape"])
        for name, values in request["fields"].items()
    }
    rest = {key: request[key] for key in ("parameters", "origin", "length", "t0", "t1", "steps")}
    result = solve(Problem(fields, **rest))
    return {"id": request["id"], "fields": {name: q.ravel().tolist() for name, q in result.items()}}


if __name__ == "__main__":
    np.seterr(all="ignore")
    mutant = load(*sys.argv[1:])
    for line in sys.stdin:
        print(json.dumps(reply(mutant, json.loads(line))), flush=True)
