"""Runs a solver with its functions rewritten, and puts them back."""

import builtins
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from types import CodeType, FrameType, FunctionType
from typing import Any

from .._problem import Problem, Solve
from .log import Log
from .packages import is_traced
from .recorder import Recorder
from .rewriting import RECORDER, rewritten

# An outline in JSON, and the bytes of the values.
Recorded = tuple[str, bytes]
Replacements = list[tuple[CodeType, CodeType]]


def record(solve: Solve, problem: Callable[[], Problem]) -> Recorded:
    """The solver runs twice, and may change its problem, so `problem` makes a new one."""
    log = Log()
    with _without_compilers():
        files = _files_run_by(lambda: solve(problem()))
        codes = [pair for file in files for pair in rewritten(file)]
        with _recording(codes, Recorder(log)):
            solve(problem())
    return log.packed()


@contextmanager
def _without_compilers() -> Iterator[None]:
    with ExitStack() as restoring:
        if jax := sys.modules.get("jax"):
            restoring.enter_context(jax.disable_jit())
        if numba := sys.modules.get("numba"):
            restoring.callback(setattr, numba.config, "DISABLE_JIT", numba.config.DISABLE_JIT)
            numba.config.DISABLE_JIT = True
        yield


def _files_run_by(run: Callable[[], object]) -> set[str]:
    files = set()

    def on_call(frame: FrameType, *_: Any) -> None:
        if frame.f_code.co_filename not in files and is_traced(frame):
            files.add(frame.f_code.co_filename)

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        run()
    finally:
        sys.settrace(previous)
    return files | _files_compiled_by_numba()


def _files_compiled_by_numba() -> set[str]:
    if not (dispatcher := sys.modules.get("numba.core.dispatcher")):
        return set()
    compiled = (it for it in gc.get_objects() if issubclass(type(it), dispatcher.Dispatcher))
    return {it.py_func.__code__.co_filename for it in compiled if it.signatures}


@contextmanager
def _recording(codes: Replacements, recorder: Recorder) -> Iterator[None]:
    setattr(builtins, RECORDER, recorder)
    replaced = _replace(codes)
    try:
        yield
    finally:
        # A function that was made meanwhile has rewritten code too, and may be kept.
        _replace([(new, old) for old, new in codes])
        for function, code in replaced:
            function.__code__ = code
        # A generator that was started meanwhile still needs a recorder.
        setattr(builtins, RECORDER, Recorder(Log(is_cut=True)))


def _replace(codes: Replacements) -> list[tuple[FunctionType, CodeType]]:
    """Gives each function that was changed, with the code that it had."""
    by_identity = {_identity(old): new for old, new in codes}
    replaced = []
    for function in (it for it in gc.get_objects() if type(it) is FunctionType):
        if new := by_identity.get(_identity(function.__code__)):
            replaced.append((function, function.__code__))
            function.__code__ = new
    return replaced


def _identity(code: CodeType) -> tuple[object, ...]:
    """Only their code tells apart the lambdas on a line. That of any other function may differ from
    its source's, as when pytest has rewritten it.
    """
    lambdas = code if code.co_name == "<lambda>" else None
    return code.co_filename, code.co_firstlineno, code.co_qualname, code.co_freevars, lambdas
