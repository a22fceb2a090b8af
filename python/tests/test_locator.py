"""Scores the locator on the solvers in faulty/. Run with `-s` to see the table.

Each has one line marked `# fault:`, with the sound line or with `wrong → right`. The same line for
the other side or axis is marked `# twin`.
"""

import ctypes
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import galilei_checker as galilei
import pytest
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


def test_compiled_code_gets_no_line_and_a_way_to_go_on(tmp_path):
    (tmp_path / "k.c").write_text("void cap(double *u, int n) { while (n--) if (u[n] > 9) u[n] = 9; }")
    if not shutil.which("cc"):
        pytest.skip("it needs a C compiler")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "k.so", "k.c"], check=True)
    kernels = ctypes.CDLL(str(tmp_path / "k.so"))

    def solve(problem):
        u = burgers(problem)["u"]
        kernels.cap(u.ctypes.data_as(ctypes.c_void_p), len(u))
        return u

    finding = galilei.check(solve, "burgers", only="units", locate=True).findings["units"]
    assert finding.violated and finding.source == []
    assert "inside `kernels.cap`, which is compiled" in str(finding)


def test_a_run_that_is_too_long_and_a_boost_get_no_line(monkeypatch):
    monkeypatch.setattr("galilei_checker._locate.tracer.MOST_EVENTS", 3)
    before = sys.gettrace()
    outcome = galilei.check(lopsided, "burgers", claims={"boost": "exact"}, quick=True, locate=True)
    assert "too long to trace" in str(outcome.findings["reflection"])
    assert "none can be blamed" in str(outcome.findings["boost"])
    assert not any(f.source for f in outcome.findings.values()) and sys.gettrace() is before
