"""All that is learnt of a mutant without Galilei.

    screen_mutant.py record|compare RECORD SOLVER KERNEL FILE REPLACEMENT

`record` saves the released solver's results in RECORD. `compare` prints a `Screening` as JSON.
"""

import json
import pickle
import sys
from pathlib import Path
from typing import Any

import numpy as np
import ordinary
from battery import battery, is_nearly_dry
from isolating import results
from loading import load
from models import MODELS, Model
from problems import Fields, Solve

ROUND_OFF = 1e-11


def record(solve: Solve, model: Model) -> dict[str, Any]:
    inputs = list(battery(model))
    # An input that the released solver cannot solve says nothing about a mutant.
    solved = [pair for pair in zip(inputs, results(solve, inputs)) if pair[1] is not None]
    if 4 * len(solved) < len(inputs):
        sys.exit(f"the released solver solves only {len(solved)} of {len(inputs)} inputs")
    released = [solve(problem) for problem in ordinary.problems(model)]
    references = [solve(problem) for problem in ordinary.reference_problems(model)]
    if complaint := ordinary.complaint(list(released), released, references):
        sys.exit(f"the released solver fails the ordinary test: {complaint}")
    return {"battery": solved, "ordinary": (released, references)}


def agree(result: Fields | None, expected: Fields) -> bool:
    return result is not None and all(
        np.abs(result[name] - values).max() <= ROUND_OFF * np.abs(values).max()
        for name, values in expected.items()
    )


def compare(solve: Solve, model: Model, recorded: dict[str, Any]) -> Any:
    inputs, expected = zip(*recorded["battery"])
    differs = survives = False
    for problem, result, released in zip(inputs, results(solve, list(inputs)), expected):
        differs |= not agree(result, released)
        # A dry-cell branch can skip the very line that blows up on everything else.
        survives |= result is not None and not is_nearly_dry(problem)
        if differs and survives:
            found = list(results(solve, ordinary.problems(model)))
            return {"scored": {"ordinary": ordinary.complaint(found, *recorded["ordinary"])}}
    return "trivial" if differs else "equivalent"


def main(action: str, path: str, solver: str, kernel: str, *replaced: str) -> None:
    model = MODELS[f"{solver}/{kernel}"]
    if action == "record":
        Path(path).write_bytes(pickle.dumps(record(load(solver, kernel, *replaced), model)))
        return
    try:
        solve = load(solver, kernel, *replaced)
    except SyntaxError:
        print(json.dumps("uncompiled"))
    else:
        print(json.dumps(compare(solve, model, pickle.loads(Path(path).read_bytes()))))


if __name__ == "__main__":
    main(*sys.argv[1:])
