"""As serve_mutant.py, but with Galilei's package, which can trace a mutant in Python."""

import sys

import galilei_checker as galilei
import numpy as np
from loading import load
from problems import Fields, Problem

if __name__ == "__main__":
    np.seterr(all="ignore")
    mutant = load(*sys.argv[1:])

    def solve(asked: galilei.Problem) -> Fields:
        box = list(asked.origin), list(asked.length)
        return mutant(Problem(asked.fields, asked.parameters, *box, asked.t0, asked.t1, asked.steps))

    galilei.serve(solve)
