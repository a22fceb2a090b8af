"""Whole programs: pytest, a debugger, and the `galilei` command with an adapter."""

import json
import re
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from solvers import LOPSIDED_LINE

HERE = Path(__file__).parent
GALILEI = str(Path(sysconfig.get_path("scripts")) / "galilei")
IMPORTS = f"""
import sys
sys.path.insert(0, {str(HERE)!r})
import galilei_checker as galilei
from solvers import *
"""


def run(*words, **options):
    return subprocess.run(words, capture_output=True, encoding="utf-8", check=False, **options)


def adapter(body):
    Path("adapter.py").write_text(IMPORTS + body)
    return ["--", sys.executable, "adapter.py"]


def test_failures_under_xdist_are_short_and_saved_under_each_tests_name(pytester):
    pytester.makepyfile(
        test_mine=IMPORTS
        + """
import pytest

@pytest.mark.parametrize("name", ["a/b", "a-b", "c", "d"])
def test_symmetries(name):
    galilei.assert_symmetric(lopsided, "burgers", quick=True)
"""
    )
    for _ in range(2):
        result = pytester.runpytest_subprocess("-n", "2")
        result.assert_outcomes(failed=4)
        assert "likely cause" in str(result.stdout) and "_checking.py" not in str(result.stdout)
        saved = (pytester.path / "galilei-counterexamples").glob("*.reflection.*")
        names = sorted(json.loads(path.read_bytes())["scheme"] for path in saved)
        assert names == [f"test_mine.py::test_symmetries[{n}]" for n in ["a-b", "a/b", "c", "d"]]


def test_a_breakpoint_stops_in_the_solver_and_quitting_ends_the_check():
    body = "def solve(p):\n    breakpoint()\n    return burgers(p)\ngalilei.check(solve, 'burgers')"
    result = run(sys.executable, "-c", IMPORTS + body, input="p p.equation\ncontinue\nquit\ny\n")
    assert "'burgers'" in result.stdout and result.stdout.count("(Pdb)") == 3


def test_the_command_checks_a_served_function_and_names_the_line():
    chatty = "def solve(p):\n    print('step', end='')\n    return lopsided(p)\ngalilei.serve(solve)"
    flags = ["--equation=burgers", "--only=reflection", "--locate", "--format=github", "--out=out"]
    environment = {"GITHUB_WORKSPACE": str(HERE.parent)}
    result = run(GALILEI, "check", *flags, *adapter(chatty), env=environment)
    assert result.returncode == 1, result.stderr
    assert f"::error file=tests/solvers.py,line={LOPSIDED_LINE},title=" in result.stdout
    assert f"solvers.py:{LOPSIDED_LINE}, in burgers" in Path("out/index.html").read_text("utf-8")


def test_arrays_from_savez_are_placed_by_their_coordinates():
    Path("heat.py").write_text("""
import json, sys
import numpy as np

request = json.load(open(sys.argv[1]))
x, y = map(np.array, request["x"])
q = np.reshape(request["fields"]["q"], request["shape"])
q = q + 0.1 * np.roll(q, 1, 0) + 0.1 * np.roll(q, -1, 0)
said = x[::-1] if sys.argv[3] == "true" else x
np.savez_compressed(sys.argv[2], q=np.asfortranarray(q[::-1]), x=said, y=y)
""")
    flags = ["--equation=heat", "--dimensions=2", "--quick", "--only=cell-shift", "--protocol=files"]
    solver = ["--reply-format=npz", "--", sys.executable, "heat.py", "{request}", "{reply}"]
    codes = [run(GALILEI, "check", *flags, *solver, says).returncode for says in ["true", "false"]]
    assert codes == [0, 1]


def test_an_exception_behind_the_protocol_is_shown_with_its_traceback():
    result = run(GALILEI, "check", "--equation=burgers", *adapter("galilei.serve(lambda p: 1 / 0)"))
    assert result.returncode == 2 and "ZeroDivisionError" in result.stderr
    assert "adapter.py" in result.stderr


def test_the_adapter_of_init_needs_nothing_installed_and_says_how_to_be_traced():
    assert run(GALILEI, "init", "python").returncode == 0
    flags = ["--only=boost,scaling", "--expect=scaling=bitwise", "--locate"]
    bare = ["--", sys.executable, "-S", "adapter.py"]
    assert run(GALILEI, "check", *flags, *bare).returncode == 0
    Path("adapter.py").write_text(Path("adapter.py").read_text("utf-8").replace("dx**2", "dx"), "utf-8")
    assert "galilei.serve(solve)" in run(GALILEI, "check", *flags, *bare).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_ends_the_command():
    body = "import os, time\nos.kill(os.getppid(), 2)\ntime.sleep(60)"
    result = run(GALILEI, "check", "--equation=burgers", *adapter(body), timeout=30)
    assert result.returncode in (130, -signal.SIGINT) and "Traceback" not in result.stderr


def test_the_readme_reaches_a_verdict_in_eight_lines(pytester):
    readme = (HERE.parents[1] / "README.md").read_text("utf-8")
    code = re.search(r"```python\n(import galilei_checker.*?)```", readme, re.DOTALL)[1]
    assert len([line for line in code.splitlines() if line]) + 2 <= 8
    pytester.makepyfile(
        test_symmetries=code,
        my_code=IMPORTS
        + """
from types import SimpleNamespace as Problem

def advance(u, nu, dx, dt, steps):
    problem = Problem(fields={"u": u}, parameters={"nu": nu}, spacing=[dx], dt=dt, steps=steps)
    return burgers(problem)["u"]
""",
    )
    pytester.runpytest_subprocess().assert_outcomes(passed=1)
