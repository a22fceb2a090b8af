"""Long checks, interrupts, and what a script's cases and errors look like."""

import json
import os
import signal
import subprocess
import sys
import traceback
from pathlib import Path

import galilei_checker as galilei
import pytest
from solvers import burgers, lopsided

HERE = str(Path(__file__).parent)

# Its first call with a late start holds the GIL, in C, until a byte can be read from a pipe.
HANGS = """
import ctypes, os
import galilei_checker as galilei
from solvers import burgers

late = []

def hangs(problem):
    print("the solver's own output")
    if problem.t0 > 0 and not late:
        late.append(problem)
        ctypes.PyDLL(None).read(os.open("release", os.O_RDWR), ctypes.create_string_buffer(1), 1)
    return burgers(problem)

def test_it(capfd):
    galilei.assert_symmetric(hangs, "burgers", only="time-shift")
    out, err = capfd.readouterr()
    assert "own output" in out and err == ""

if __name__ == "__main__":
    galilei.assert_symmetric(hangs, "burgers", only="time-shift")
"""


def python(*words, progress="0"):
    environment = os.environ | {"PYTHONPATH": HERE, "GALILEI_PROGRESS": progress}
    environment.pop("PYTEST_CURRENT_TEST")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *words], env=environment, encoding="utf-8", **pipes)


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a named pipe and the C library")
@pytest.mark.parametrize("runner", [[], ["-m", "pytest"], ["-m", "pytest", "-n", "1"]])
def test_a_call_that_holds_the_gil_is_named_while_it_hangs(runner):
    Path("test_hangs.py").write_text(HANGS)
    os.mkfifo("release")
    with python(*runner, "test_hangs.py", progress="0.05") as run:
        # Only a line that never comes waits for this.
        signal.signal(signal.SIGALRM, lambda *_: run.kill())
        signal.alarm(120)
        line = next(line for line in run.stderr if "shifted" in line and "for 1 s)" in line)
        signal.alarm(0)
        Path("release").write_text("x")
        out, _ = run.communicate()
    assert "screening time-shift: time shifted by " in line and " cells, " in line
    assert run.returncode == 0 and ("own output" in out) == (runner == []), out


def test_a_fast_check_prints_nothing():
    script = "import galilei_checker as g, solvers; g.check(solvers.burgers, 'burgers', quick=True)"
    run = python("-c", script, progress="")
    assert run.communicate() == ("", "") and run.returncode == 0


@pytest.mark.parametrize("stop", [KeyboardInterrupt, pytest.fail.Exception])
def test_an_interrupt_names_the_request_and_keeps_the_verdicts(stop):
    def interrupted(problem):
        if problem.variant["stall"]:
            raise stop
        return lopsided(problem)

    with pytest.raises(stop) as raised:
        galilei.check(interrupted, "burgers", variants={"stall": [False, True]})
    outcome, shown = raised.value.outcome, "".join(traceback.format_exception(raised.value))
    assert outcome.findings["time-shift"].holds and outcome.findings["reflection"].violated
    assert not outcome and outcome.findings["variant"].verdict == "inconclusive"
    assert "interrupted while screening variant: stall = true, in place of false, on " in shown
    assert "time-shift   exact" in shown and "reflection   not exact  FAILS" in shown


def test_the_traceback_of_a_solver_is_printed_once():
    def inner(problem):
        return problem.fields["uu"]

    with pytest.raises(galilei.SolverError, match="raised KeyError: 'uu'") as raised:
        galilei.check(lambda problem: inner(problem), "burgers")
    assert "".join(traceback.format_exception(raised.value)).count(", in inner\n") == 1


SCRIPT = """
import galilei_checker as galilei, solvers
def solve(problem):
    return solvers.lopsided(problem)
galilei.assert_symmetric(solve, "burgers", only="reflection")
"""


def test_each_script_saves_its_cases_under_its_own_name():
    for script in ["first.py", "second.py"]:
        Path(script).write_text(SCRIPT)
        assert "AssertionError" in python(script).communicate()[1]
    saved = Path("galilei-counterexamples").iterdir()
    names = sorted(json.loads(path.read_bytes())["scheme"] for path in saved)
    assert names == ["first.solve", "second.solve"]


def test_cases_that_were_saved_under_the_bare_name_are_still_run(monkeypatch):
    old = galilei.check(lopsided, "burgers", only="reflection", name="solve", counterexamples="old")
    case = old.findings["reflection"].counterexample.at_rest

    def solve(problem):
        is_the_saved_case = (problem.shape, problem.steps) == (case.shape, case.steps)
        return lopsided(problem) if is_the_saved_case else burgers(problem)

    monkeypatch.delenv("PYTEST_CURRENT_TEST")
    outcome = galilei.check(solve, "burgers", only="reflection", counterexamples="old")
    assert "test_progress.solve on burgers" in str(outcome)
    assert not outcome and outcome.findings["reflection"].saved == old.findings["reflection"].saved
