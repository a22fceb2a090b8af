"""Checks of a function in this process."""

import os
import tempfile
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Unpack

import numpy as np

from . import _native
from ._caller import Caller
from ._complex import taken_apart
from ._declarations import Equation, Path, Settings
from ._keys import keys_of
from ._names import name_in_files, name_of
from ._outcome import Counterexample, Outcome
from ._problem import Solve
from ._progress import log

CONFIG = "galilei.toml"
COUNTEREXAMPLES = "galilei-counterexamples"


def check(
    solve: Solve, equation: str | Equation | None = None, **settings: Unpack[Settings]
) -> Outcome:
    """Checks a solver against the symmetries of its equation. It writes no file unless asked to.

    Args:
        solve: Takes a `Problem`, and returns the fields at its end, by name.
        equation: The name of a built-in equation, or an `Equation`. With neither this nor
            `config`, galilei.toml is read.
        settings: The keys of galilei.toml, with `_` for `-`. See `Settings`.

    Raises:
        SolverError: The solver fails on plain problems, before any transformation.
        ValueError: A declaration is wrong.
        KeyboardInterrupt: On Ctrl-C. Its attribute `outcome` has the verdicts so far.
    """
    __tracebackhide__ = True
    config = settings.get("config")
    if config is None and equation is None:
        if not os.path.exists(CONFIG):
            raise ValueError(f'name an equation, such as "burgers": there is no {CONFIG} here')
        config = CONFIG
    caller = Caller(solve)
    with _with_data_in_a_file(settings) as keywords, _with_the_cause(caller), _with_the_verdicts():
        names, keys = (name_of(solve), name_in_files(solve)), keys_of(equation, keywords)
        return Outcome(_native.check(caller, names, config, keys, log()))


def assert_symmetric(
    solve: Solve, equation: str | Equation | None = None, **settings: Unpack[Settings]
) -> None:
    """Makes a `check`, for a test, and raises AssertionError unless every claim holds.

    A pass prints its verdicts, with what was left out. `pytest -rP` shows them.

    Counterexamples are saved in galilei-counterexamples/ under the test's name, and are run first
    from then on. Pass `counterexamples=None` to save none.
    """
    __tracebackhide__ = True
    if test := os.environ.get("PYTEST_CURRENT_TEST"):
        settings.setdefault("name", test.rpartition(" (")[0] or test)
    settings.setdefault("counterexamples", COUNTEREXAMPLES)
    outcome = check(solve, equation, **settings)
    if outcome.holds:
        print(outcome)
        return
    message, advice = str(outcome), ""
    if outcome.advice:
        start = message.rindex("\n\nadvice: ")
        message, advice = message[:start], message[start:]
    if any(finding.saved for finding in outcome.results):
        message += "\n\nTo replay, run this test again: saved cases go first."
    if os.environ.get("GITHUB_ACTIONS") == "true":
        print(f"\n{outcome.annotations()}")
    raise AssertionError(message + advice)


def replay(
    solve: Solve, saved: Counterexample | Path, *, locate: bool = False, comoving: bool = False
) -> Outcome:
    """Checks one counterexample, or the file of one, against the claim that it failed."""
    __tracebackhide__ = True
    case = saved if isinstance(saved, Counterexample) else Counterexample.load(saved)
    caller, keys = Caller(solve), keys_of(None, {"locate": locate, "comoving": comoving})
    with _with_the_cause(caller), _with_the_verdicts():
        return Outcome(_native.replay(caller, name_of(solve), case._saved, keys, log()))


@contextmanager
def _with_the_cause(caller: Caller) -> Iterator[None]:
    """A debugger can then be opened in the solver's own frames."""
    __tracebackhide__ = True
    try:
        yield
    except _native.SolverError as error:
        if caller.first_error is not None:
            error.args = (_without_the_traceback(str(error), caller.first_error),)
        raise error from caller.first_error


def _without_the_traceback(message: str, cause: Exception) -> str:
    """Python prints that of the cause, so the message keeps only the line that raised it."""
    first_line = message.partition("\n")[0]
    _, label, case = message.rpartition("\ncase: ")
    if not label or not first_line.endswith(f"raised {type(cause).__name__}"):
        return message
    place = traceback.extract_tb(cause.__traceback__)[-1]
    raised = f"{first_line}: {cause}" if str(cause) else first_line
    return f"{raised}\nat {place.filename}:{place.lineno}: {place.line}{label}{case}"


@contextmanager
def _with_the_verdicts() -> Iterator[None]:
    """Ctrl-C, or a test's time-out, then shows and carries what was found before it."""
    __tracebackhide__ = True
    try:
        yield
    except BaseException as interrupt:
        if results := vars(interrupt).pop("_galilei_results", None):
            outcome = vars(interrupt)["outcome"] = Outcome(results)
            interrupt.add_note(str(outcome))
        raise


@contextmanager
def _with_data_in_a_file(settings: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    """Arrays for `initial` are read by the same rules as an .npz file."""
    if not isinstance(settings.get("initial"), Mapping):
        yield settings
        return
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "initial.npz")
        arrays = dict(settings["initial"])
        for name in [name for name, values in arrays.items() if np.iscomplexobj(values)]:
            arrays |= taken_apart(name, arrays.pop(name))
        np.savez(path, **arrays)
        yield {**settings, "initial": path}
