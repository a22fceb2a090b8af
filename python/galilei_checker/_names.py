"""What a solver is called in reports, and in the files of its saved cases."""

import os
import sys
from pathlib import Path

from ._problem import Solve


def name_of(solve: Solve) -> str:
    return str(getattr(solve, "__name__", type(solve).__name__))


def name_in_files(solve: Solve) -> str:
    """Most solvers are called `solve`, so the script and the solver's module tell them apart."""
    if "PYTEST_CURRENT_TEST" in os.environ:
        # The script is then pytest itself.
        return name_of(solve)
    module = getattr(solve, "__module__", None)
    parts = [_script(), None if module == "__main__" else module, name_of(solve)]
    return ".".join(part for part in parts if part)


def _script() -> str | None:
    """A notebook has none. `python -m a.b` and `python a/b.py` give the same."""
    file = getattr(sys.modules.get("__main__"), "__file__", None)
    if file is None:
        return None
    path = Path(file).absolute()
    return path.parent.name if path.stem == "__main__" else path.stem
