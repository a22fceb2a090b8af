"""Which lines of a solver's numerical functions are run."""

import ast
import json
import sys
from collections.abc import Iterator
from types import FrameType
from typing import Any

from .._problem import Problem, Solve
from .packages import is_traced
from .sources import tree_of

ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.MatMult)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


class Lines:
    def __init__(self) -> None:
        # For each file and numerical function, the lines of each of its statements.
        self._files: dict[str, dict[str, list[range]]] = {}

    def run_by(self, solve: Solve, problem: Problem) -> str:
        """In JSON: for each file, function and statement's first line, whether it was run."""
        # What JAX has compiled already would run no line.
        if not self._files and (jax := sys.modules.get("jax")):
            jax.clear_caches()
        coverage: dict[str, dict[str, dict[int, bool]]] = {}
        for file, run in _lines_run_by(solve, problem).items():
            if file not in self._files:
                self._files[file] = dict(_numerical_functions(tree_of(file), ""))
            for name, statements in self._files[file].items():
                lines = {its[0]: not run.isdisjoint(its) for its in statements}
                if any(lines.values()):
                    coverage.setdefault(file, {})[name] = lines
        return json.dumps(coverage)


def _lines_run_by(solve: Solve, problem: Problem) -> dict[str, set[int]]:
    run: dict[str, set[int]] = {}

    def on_call(frame: FrameType, *_: Any) -> Any:
        if not is_traced(frame):
            return None
        lines = run.setdefault(frame.f_code.co_filename, set())

        def on_line(frame: FrameType, event: str, _: Any) -> Any:
            if event == "line":
                lines.add(frame.f_lineno)
            return on_line

        return on_line

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        solve(problem)
    finally:
        sys.settrace(previous)
    return run


def _numerical_functions(node: ast.AST, prefix: str) -> Iterator[tuple[str, list[range]]]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef) and any(map(_computes, child.body)):
            statements = [it for statement in child.body for it in _statements(statement)]
            yield prefix + child.name, statements
        inner = f"{prefix}{child.name}." if isinstance(child, DEFINITIONS) else prefix
        yield from _numerical_functions(child, inner)


def _computes(node: ast.AST) -> bool:
    """Arithmetic in an index or a message does not count."""
    if isinstance(node, (*DEFINITIONS, ast.Raise, ast.JoinedStr)):
        return False
    if isinstance(node, ast.Subscript):
        return _computes(node.value)
    if isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, ARITHMETIC):
        return True
    return any(map(_computes, ast.iter_child_nodes(node)))


def _statements(node: ast.AST) -> Iterator[range]:
    """The lines of a simple statement, or those of a compound one's heading and then its parts'."""
    parts = [it for it in ast.iter_child_nodes(node) if not isinstance(it, ast.expr)]
    blocks = [it for it in parts if isinstance(it, ast.stmt | ast.ExceptHandler)]
    if isinstance(node, ast.stmt | ast.ExceptHandler) and _has_code(node):
        last = blocks[0].lineno - 1 if blocks else node.end_lineno or node.lineno
        if isinstance(node, ast.Match):
            last = node.subject.end_lineno or node.lineno
        yield range(node.lineno, max(last, node.lineno) + 1)
    if isinstance(node, ast.match_case):
        yield range(node.pattern.lineno, max(blocks[0].lineno, node.pattern.lineno + 1))
    if not isinstance(node, DEFINITIONS):
        for part in parts:
            yield from _statements(part)


def _has_code(node: ast.AST) -> bool:
    is_a_text = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    only_annotates = isinstance(node, ast.AnnAssign) and not node.value
    return not (is_a_text or only_annotates or isinstance(node, ast.Global | ast.Nonlocal))
