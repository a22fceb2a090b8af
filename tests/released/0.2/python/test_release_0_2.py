"""What release 0.2 (commit c608b28) promised of the Python package. This file may not be edited."""

import json
import subprocess
import sys
import sysconfig
from fractions import Fraction
from pathlib import Path

import galilei_checker as galilei
import numpy as np
import pytest

HERE = Path(__file__).resolve()
STORED = HERE.parents[1]
GALILEI = str(Path(sysconfig.get_path("scripts")) / "galilei")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)


def burgers(problem):
    u, nu, dx = problem.fields["u"], problem.parameters["nu"], problem.spacing[0]
    for _ in range(problem.steps):
        east, west = np.roll(u, -1), np.roll(u, 1)
        u += problem.dt * (nu * (east + west - 2 * u) / dx**2 - u * (east - west) / (2 * dx))
    return {"u": u}


def lopsided(problem):
    u = burgers(problem)["u"]
    return {"u": 0.9 * u + 0.1 * np.roll(u, 1)}


def heat(problem):
    q, kappa = problem.fields["q"], problem.parameters["kappa"]
    for _ in range(problem.steps):
        bends = [np.roll(q, 1, axis) + np.roll(q, -1, axis) - 2 * q for axis in range(q.ndim)]
        q = q + problem.dt * kappa * sum(b / h**2 for b, h in zip(bends, problem.spacing))
    return q


def first_problem(equation, **settings):
    """What a solver is sent. It then raises, so the declarations need no solver of their own."""
    sent = []

    def refuse(problem):
        sent.append(problem)
        raise ArithmeticError

    with pytest.raises(galilei.SolverError):
        galilei.check(refuse, equation, **settings)
    assert isinstance(sent[0], galilei.Problem)
    return sent[0]


def run(*words):
    return subprocess.run(words, capture_output=True, encoding="utf-8", check=False)


def test_an_outcome_and_its_findings():
    outcome = galilei.check(solve=burgers, equation="burgers", seed=3, name="mine", time_budget=600)
    assert isinstance(outcome, galilei.Outcome) and isinstance(galilei.__version__, str)
    assert outcome and outcome.holds is True and outcome.seed == 3 and outcome.solver_calls > 0
    assert isinstance(outcome.notes, list) and "mine" in str(outcome) and outcome._repr_html_()
    assert not list(Path().iterdir())

    boost, units = outcome.findings["boost"], outcome.findings["units"]
    assert isinstance(boost, galilei.Finding) and str(boost) == boost.message
    assert (boost.symmetry, boost.verdict, boost.claim) == ("boost", "convergent", "convergent")
    assert boost.holds and boost.violated and boost.defect > boost.floor
    assert boost.order == pytest.approx(2, abs=0.2) and boost.details["symmetry"] == "boost"
    assert units.verdict == "exact" and not units.violated and units.saved is None
    assert units.exact_within["length"][0] < 1 < units.exact_within["length"][1]
    assert units.counterexample is None and units.source == []
    assert all(hasattr(units, name) for name in ["bitwise", "order_in_time", "reason"])
    with pytest.raises(KeyError):
        outcome.findings["no-such"]

    outcome.write("out")
    for file in ["index.html", "report.json", "junit.xml", "summary.md"]:
        assert Path("out", file).is_file()


def test_a_counterexample_gives_both_frames_and_replays():
    outcome = galilei.check(lopsided, "burgers", only="reflection", counterexamples="saved")
    finding = outcome.findings["reflection"]
    assert not outcome and not finding.holds and "::error" in outcome.annotations()
    case = galilei.Counterexample.load(finding.saved)
    assert isinstance(case.frame, str) and case.frame == finding.counterexample.frame
    assert np.array_equal(case.transformed.fields["u"], -case.at_rest.fields["u"][::-1])
    assert not galilei.replay(lopsided, finding.saved)
    assert not galilei.replay(solve=lopsided, saved=case, locate=False, comoving=True)


def test_stored_cases_open():
    assert galilei.replay(burgers, STORED / "saved/variant.json").findings["variant"].holds
    assert galilei.replay(heat, str(STORED / "saved/table.json")).findings["offset"].holds
    for path in (STORED / "saved").iterdir():
        case = galilei.Counterexample.load(path)
        assert case.at_rest.fields.keys() == case.transformed.fields.keys()


def test_assert_symmetric_saves_a_failure_under_the_tests_name():
    galilei.assert_symmetric(burgers, "burgers", quick=True)
    with pytest.raises(AssertionError):
        galilei.assert_symmetric(lopsided, "burgers", only=["reflection"], counterexamples=None)
    assert not list(Path().rglob("*.json"))
    with pytest.raises(AssertionError):
        galilei.assert_symmetric(solve=lopsided, equation="burgers", only=["reflection"])
    saved = next(Path("galilei-counterexamples").rglob("*.json"))
    assert "test_assert_symmetric_saves" in json.loads(saved.read_bytes())["scheme"]


def test_locate_names_a_line_of_the_solver():
    def floored(problem):
        return burgers(problem)["u"] + 1e-3

    finding = galilei.check(floored, "burgers", only="units", locate=True).findings["units"]
    line = floored.__code__.co_firstlineno + 1
    assert (HERE.name, line) in [(Path(file).name, number) for file, number in finding.source]


def test_errors_have_their_types():
    with pytest.raises(galilei.SolverError):
        galilei.check(lambda problem: 1 / 0, "burgers")
    with pytest.raises(ValueError):
        galilei.check(burgers, "no-such")
    with pytest.raises(TypeError):
        galilei.check(burgers, "burgers", no_such=1)


def test_what_a_solver_may_return():
    def carried(problem):
        mean = problem.fields["u"].mean()
        problem.fields["u"] -= mean
        x = problem.x[0] + mean * (problem.t1 - problem.t0)
        return {"u": list(burgers(problem)["u"] + mean), "x": [x]}

    def drifting(problem):
        u = problem.fields["u"]
        x = problem.particles["positions"] + u[:, None] * (problem.t1 - problem.t0)
        ids = np.argsort(x[:, 0])
        damped = (u + u.mean()) / 2
        return {"u": damped[ids], "positions": x[ids], "ids": ids}

    assert galilei.check(carried, "burgers", only="boost", claims={"boost": "exact"})
    assert galilei.check(burgers, "burgers", only="boost", expect={"boost": "exact"}, comoving=True)
    assert galilei.check(drifting, "inviscid-burgers", particles=True, only="boost,renumbering")
    assert galilei.check(heat, "heat", dimensions=3, only="axis-swap", quick=True)


def test_a_problem_on_a_grid():
    problem = first_problem(
        "navier-stokes",
        staggered=True,
        boundaries={"y": "no-slip"},
        stretched="y",
        solver_tolerance=1e-6,
        variants={"threads": [1, 4]},
    )
    assert (problem.protocol, problem.equation) == (1, "navier-stokes")
    assert isinstance(problem.id, int) and problem.parameters["nu"] > 0
    (nx, ny), wall = problem.shape, problem.boundaries[1][0]
    assert problem.fields["u"].shape == (nx, ny) and problem.fields["v"].shape == (nx, ny + 1)
    assert wall["kind"] == "no-slip" and wall["values"]["v"] == 0
    assert problem.staggered == {"u": [0], "v": [1]} and problem.variant == {"threads": 1}
    assert problem.x[1] == pytest.approx((problem.faces[1][1:] + problem.faces[1][:-1]) / 2)
    assert problem.faces[1][0] == pytest.approx(problem.origin[1])
    assert problem.spacing[0] * nx == pytest.approx(problem.length[0])
    assert problem.dt * problem.steps == pytest.approx(problem.t1 - problem.t0)
    assert problem.tolerance == 1e-6 and problem.mesh is None and problem.particles is None


def test_a_problem_on_a_mesh_or_of_particles():
    problem = first_problem("heat", mesh="triangles", fields_at="points", boundaries="fixed")
    points, cells, groups = (problem.mesh[key] for key in ["points", "cells", "boundaries"])
    assert points.shape == (len(problem.fields["q"]), 2) and cells.shape[1] == 3
    assert groups[0]["kind"] == "fixed" and "q" in groups[0]["values"]
    assert groups[0]["faces"].shape[1] == 2 and problem.shape == ()
    assert len(first_problem("heat", mesh=STORED / "settings/harbour.msh").mesh["cells"]) == 24

    problem = first_problem("euler", dimensions=2, particles=True)
    count = len(problem.fields["rho"])
    assert problem.particles["positions"].shape == (count, 2) and len(problem.length) == 2
    assert problem.particles["volumes"].shape == (count,)


def test_an_equation_of_ones_own():
    fields = {
        "u": galilei.Quantity("velocity-x", range=(-1, 1), divergence_free=True, staggered="x"),
        "v": galilei.Quantity(kind="velocity-y", divergence_free=True, staggered=["y"]),
        "b": galilei.Quantity(dimension={"length": 1}, range=(-0.2, 0.2), static=True),
        "p": galilei.Quantity(dimension={"length": 2, "time": -2}, up_to_constant=True),
        "s": galilei.Quantity(dimension={"temperature": 1}, zero_mean=True),
    }
    parameters = {
        "k": galilei.Quantity("positive", {"length": 2, "time": -1}, 0.1),
        "c": galilei.Quantity("positive", {"length": 1, "time": -1}),
        "n": galilei.Quantity("positive", {"length": Fraction(-1, 3), "time": "1/2"}),
    }
    rule = galilei.StepRule(cfl=0.2, wave_speed={"c": 1}, limits={"k": 0.1})
    assert rule == galilei.StepRule(0.2, {"c": 1}, {"k": 0.1})
    declared = {
        "dimensions": 2,
        "fields": fields,
        "parameters": parameters,
        "step_rule": rule,
        "lacks": {"reflection": "the wind"},
    }
    equation = galilei.Equation(name="own", **declared)
    assert equation == galilei.Equation("own", *declared.values())
    for problem in [first_problem(equation), first_problem("own", **declared)]:
        assert list(problem.fields) == list(fields) and problem.parameters["k"] == 0.1
        assert problem.staggered == {"u": [0], "v": [1]}
        assert problem.fields["s"].mean() == pytest.approx(0, abs=1e-12)
    with pytest.raises(ValueError):
        galilei.check(burgers, equation, only="reflection")


def test_the_other_keywords():
    settings: galilei.Settings = galilei.Settings(
        data="smooth",
        precision="f64",
        tolerance=1e-9,
        unit_range=10,
        sizes="powers-of-two",
        square=True,
        limits={"q": (-1e3, 1e3)},
        own_steps=False,
        offset="q",
        variant={"restart": [False, True]},
        parameters={"kappa": (0.1, 0.2)},
        scheme_parameters={"epsilon": galilei.Quantity(dimension={}, range=1e-6)},
    )
    outcome = galilei.check(heat, "heat", dimensions=2, only=["offset", "variant"], **settings)
    assert outcome.findings["offset"].holds and outcome.findings["variant"].holds
    problem = first_problem("heat", dimensions=2, **settings)
    assert problem.shape[0] == problem.shape[1] and problem.shape[0].bit_count() == 1
    assert problem.parameters["epsilon"] == 1e-6 and problem.variant["restart"] is False
    assert first_problem("burgers", sizes=[48], data="shocks", precision="f32").shape == (48,)


def test_galilei_toml_is_read_and_keywords_override_it():
    Path("galilei.toml").write_text("equation = 'burgers'\nonly = ['reflection']\nseed = 4\n")
    assert galilei.check(burgers).seed == 4
    assert galilei.check(burgers, config=Path("galilei.toml"), seed=5).seed == 5


def test_initial_data_from_arrays_archives_and_tables():
    x, y = (np.arange(10) + 0.5) / 2, np.arange(8) + 0.5
    q = np.sin(2 * np.pi * x / 5)[:, None] + 0.5 * np.cos(2 * np.pi * y / 8)
    np.savez("plain.npz", q=q, length=[5, 8], origin=0)
    np.savez_compressed("packed.npz", q=np.asfortranarray(q, ">f4"), x=x, y=y)
    for settings in [
        {"initial": {"q": q, "x": x, "y": y}},
        {"initial": "plain.npz"},
        {"initial": Path("packed.npz")},
        {"initial": STORED / "settings/plate.txt", "columns": ["_", "y", "x", "q"]},
    ]:
        problem = first_problem("heat", dimensions=2, **settings)
        assert problem.fields["q"] == pytest.approx(q, abs=1e-6)
        assert problem.length == pytest.approx((5, 8))


def test_the_command_checks_a_served_function():
    Path("adapter.py").write_text(f"""
import sys
sys.path.insert(0, {str(HERE.parent)!r})
import galilei_checker as galilei
import {HERE.stem} as solvers

galilei.serve(getattr(solvers, sys.argv[1]))
""")
    flags = ["check", "--equation=burgers", "--only=reflection", "--locate", "--"]
    assert run(GALILEI, *flags, sys.executable, "adapter.py", "burgers").returncode == 0
    module = [sys.executable, "-m", "galilei_checker"]
    assert run(*module, *flags, sys.executable, "adapter.py", "lopsided").returncode == 1


@pytest.mark.parametrize(
    "flags, arrays",
    [
        (
            "--equation=heat --dimensions=2 --only=cell-shift",
            """
q = np.reshape(request["fields"]["q"], request["shape"])
q = 0.8 * q + 0.1 * (np.roll(q, 1, 0) + np.roll(q, -1, 0))
arrays = dict(q=q[::-1], x=request["x"][0][::-1], y=request["x"][1], id=request["id"])
""",
        ),
        (
            "--equation=inviscid-burgers --particles --only=renumbering",
            """
u = np.array(request["fields"]["u"])
x = np.array(request["particles"]["positions"])[:, 0] + u * (request["t1"] - request["t0"])
ids = np.argsort(x)
arrays = dict(u=(u[ids] + u.mean()) / 2, x=x[ids], ids=ids)
""",
        ),
    ],
    ids=["grid", "particles"],
)
def test_a_reply_from_savez(flags, arrays):
    Path("solver.py").write_text(f"""
import json, sys
import numpy as np

request = json.load(open(sys.argv[1]))
{arrays}
np.savez(sys.argv[2], **arrays)
""")
    files = ["--quick", "--protocol=files", "--reply-format=npz"]
    solver = ["--", sys.executable, "solver.py", "{request}", "{reply}"]
    result = run(GALILEI, "check", *flags.split(), *files, *solver)
    assert result.returncode == 0, result.stdout + result.stderr
