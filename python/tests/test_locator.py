"""Scores the locator on the solvers in faulty/. Run with `-s` to see the table.

Each has one line marked `# fault:`, with the sound line or with `wrong → right`. The same line for
the other side or axis is marked `# twin`.
"""

import ctypes
import json
import platform
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import coverage
import galilei_checker as galilei
import numpy as np
import pytest
from galilei_checker._tracing import record
from galilei_checker._tracing.packages import is_compiled
from galilei_checker._tracing.rewriting import RECORDER
from solvers import burgers, lopsided

SOLVERS = sorted(Path(__file__).with_name("faulty").glob("*.py"))


def finding_of(path, **settings):
    module = runpy.run_path(str(path))
    outcome = galilei.check(module["solve"], **module["CHECK"], **settings)
    return outcome.findings[module["CHECK"]["only"]]


def mended(line):
    code, marked, cure = line.partition("  # fault: ")
    if not marked:
        return line
    if " → " in cure:
        return code.replace(*cure.split(" → "))
    return code[: len(code) - len(code.lstrip())] + cure


@pytest.mark.parametrize("path", SOLVERS, ids=lambda path: path.stem)
def test_the_marked_line_is_the_only_fault(path, tmp_path):
    lines = path.read_text(encoding="utf-8").splitlines()
    assert sum("# fault: " in line for line in lines) == 1
    (tmp_path / path.name).write_text("\n".join(map(mended, lines)), encoding="utf-8")
    finding = finding_of(tmp_path / path.name)
    assert finding.holds, str(finding)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_the_faulty_line_or_its_twin_comes_first():
    ranks = []
    for path in SOLVERS:
        finding = finding_of(path, locate=True)
        assert finding.violated, path
        lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        right = {(str(path), n) for n, line in lines if "# fault: " in line or "# twin" in line}
        hits = (rank for rank, line in enumerate(finding.source, 1) if line in right)
        ranks.append(next(hits, 99))
        print(f"{path.stem:32}{ranks[-1]:3}", [line for _, line in finding.source])
    first, among_three = ranks.count(1), sum(rank <= 3 for rank in ranks)
    print(f"of {len(ranks)}: {first} first, {among_three} among the first three")
    assert len(ranks) >= 25 and first >= 0.8 * len(ranks) and among_three >= 0.9 * len(ranks)


def test_a_mirror_names_both_twins():
    finding = finding_of(SOLVERS[0].with_name("uneven_reconstruction.py"), locate=True)
    assert {line for _, line in finding.source[:2]} == {12, 13} and "its twin" in str(finding)


@pytest.mark.skipif(
    not shutil.which("cc") or (sys.platform, platform.machine()) != ("linux", "x86_64"),
    reason="it needs a C compiler, on x86-64 Linux",
)
def test_a_line_is_named_inside_a_compiled_extension(tmp_path):
    (tmp_path / "k.c").write_text("void cap(double *u, int n) {\nwhile (n--)\nif (u[n] > 9) u[n] = 9; }")
    subprocess.run(["cc", "-g", "-shared", "-fPIC", "-o", "k.so", "k.c"], check=True)
    kernels = ctypes.CDLL(str(tmp_path / "k.so"))

    def solve(problem):
        # Python sees no array go in, and then computes with what comes out.
        u = problem.fields["u"]
        kernels.cap(u.ctypes.data_as(ctypes.c_void_p), len(u))
        return burgers(problem)

    finding = galilei.check(solve, "burgers", only="units", locate=True).findings["units"]
    assert finding.source[0] == (str(tmp_path / "k.c"), 3), str(finding)
    assert "the constant 9 does not change" in str(finding)


def test_a_method_that_is_inherited_from_a_built_in_type_is_not_compiled_code():
    class Settings(dict):
        def __getitem__(self, key):
            return 1

    settings = Settings()
    assert not any(map(is_compiled, [super(Settings, settings).__getitem__, settings.get]))
    assert is_compiled(ctypes.CFUNCTYPE(None)(print))


def test_what_numba_made_is_compiled_code_and_its_own_helpers_are_not():
    def is_jitted(function):
        return False

    is_jitted.__module__ = "numba.extending"
    prange = type("prange", (), {"__module__": "numba.misc.special"})
    ufunc = type("DUFunc", (), {"__module__": "numba.np.ufunc.dufunc", "__call__": is_jitted})
    assert not is_compiled(is_jitted) and not is_compiled(prange)
    assert is_compiled(ufunc())


def test_a_solver_that_raises_in_one_frame_is_told_why_it_gets_no_line():
    def solve(problem):
        if problem.fields["u"].mean() < 0:
            raise ValueError("the flow goes the wrong way")
        return burgers(problem)

    said = str(galilei.check(solve, "burgers", only="reflection", locate=True))
    assert "the flow goes the wrong way" in said and "no two results to compare" in said, said


def test_a_run_that_is_too_long_and_a_boost_get_no_line(monkeypatch):
    monkeypatch.setattr("galilei_checker._tracing.log.MOST_EXPRESSIONS", 3)
    before = sys.gettrace(), lopsided.__code__
    outcome = galilei.check(lopsided, "burgers", claims={"boost": "exact"}, quick=True, locate=True)
    assert "too long to trace" in str(outcome.findings["reflection"])
    assert "none can be blamed" in str(outcome.findings["boost"])
    assert not any(f.source for f in outcome.findings.values())
    assert (sys.gettrace(), lopsided.__code__) == before


def test_rewritten_code_computes_the_same_and_is_put_back():
    module = runpy.run_path(str(Path(__file__).with_name("many_constructs.py")))
    results = []

    def solve(problem):
        results.append(module["solve"](problem).tobytes())

    def problem():
        return SimpleNamespace(fields={"q": np.sin(np.arange(8.0))}, steps=2, number=0.1)

    outline, _ = record(solve, problem)
    solve(problem())
    assert len(results) == 3 and len(set(results)) == 1
    kinds = {expression[1] for expression in json.loads(outline)["expressions"]}
    assert kinds == {"sum", "product", "choice", "comparison", "function", "copy"}
    assert all(RECORDER not in function.__code__.co_names for function in module["KEPT"])


def test_the_unreached_lines_are_those_of_coverage_py():
    path = str(Path(__file__).with_name("many_constructs.py"))
    module = runpy.run_path(path)

    def solve(problem):
        number = problem.parameters["kappa"] * problem.dt / problem.spacing[0] ** 2
        return module["solve"](SimpleNamespace(**vars(problem), number=number))

    outcome = galilei.check(solve, "heat", quick=True, locate=True)
    ours = {line for function in outcome.unreached for lines in function["lines"] for line in lines}

    measured = coverage.Coverage(data_file=None, include=[path])
    with measured.collect():
        module = runpy.run_path(path)
        galilei.check(solve, "heat", quick=True)
    assert len(ours) >= 4 and ours == set(measured.analysis2(path)[3])
    assert "no case ran these lines" in str(outcome)
