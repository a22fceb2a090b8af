"""Checks in process: what a solver is sent, what it may return, and what is declared."""

import bdb
import copy
import multiprocessing
import os
import pickle
import signal
import threading
from fractions import Fraction
from pathlib import Path

import galilei_checker as galilei
import numpy as np
import pytest
from galilei_checker._keys import KEYWORDS
from solvers import burgers, lopsided

IN_SYMBOLS = galilei.Quantity(dimension={"L": 2, "T": -1})


def test_a_pass_says_what_it_left_out(capsys):
    galilei.assert_symmetric(burgers, "burgers", quick=True, only=["units"], claims={"boost": "exact"})
    assert "1 symmetry was left out: boost" in capsys.readouterr().out


def test_a_solver_that_changes_its_input_in_place_holds_and_no_file_is_written():
    outcome = galilei.check(burgers, "burgers")
    assert outcome and outcome.holds, outcome
    assert outcome.findings["boost"].order == pytest.approx(2, abs=0.1)
    assert outcome.findings["reflection"].verdict == "exact" and os.listdir() == []


@pytest.mark.parametrize("wrap", [lambda u: u, lambda u: {"u": list(u)}, lambda u: u[:, None]])
def test_anything_like_an_array_may_be_returned(wrap):
    assert galilei.check(lambda p: wrap(burgers(p)["u"]), "burgers", quick=True)


def test_an_option_that_changes_the_result_is_named_with_its_value():
    def threaded(problem):
        return burgers(problem)["u"] * (1.001 if problem.variant["threads"] == 4 else 1.0)

    assert galilei.check(threaded, "burgers", variants={"threads": [1, 2]}, only=["variant"])
    outcome = galilei.check(threaded, "burgers", variants={"threads": [1, 2, 4]}, only=["variant"])
    assert not outcome and "threads = 4" in str(outcome)


def test_single_precision_holds_whether_or_not_it_is_declared():
    def single(problem):
        return burgers(problem)["u"].astype(np.float32)

    undeclared = galilei.check(single, "burgers")
    assert undeclared and "replies are in single precision" in str(undeclared)
    assert galilei.check(single, "burgers", precision="f32")


def test_nodes_that_move_are_returned_under_x():
    def carried(problem):
        mean = problem.fields["u"].mean()
        problem.fields["u"] -= mean
        x = problem.x[0] + mean * (problem.t1 - problem.t0)
        return {"u": burgers(problem)["u"] + mean, "x": [x]}

    assert galilei.check(carried, "burgers", claims={"boost": "exact"})
    assert galilei.check(burgers, "burgers", expect={"boost": "exact"}, comoving=True)


def test_a_problem_has_the_keys_of_the_request_with_shaped_arrays():
    seen = []

    def record(problem):
        seen.append((problem, threading.current_thread()))
        return problem.fields

    declared = {"staggered": True, "boundaries": {"y": "no-slip"}, "stretched": "y"}
    galilei.check(record, "navier-stokes", **declared, solver_tolerance=1e-6, quick=True)
    problem, thread = seen[0]
    (nx, ny), wall = problem.shape, problem.boundaries[1][0]
    assert problem.fields["u"].shape == (nx, ny) and problem.fields["v"].shape == (nx, ny + 1)
    assert wall["kind"] == "no-slip" and wall["values"]["v"] == 0
    assert problem.staggered == {"u": [0], "v": [1]} and problem.tolerance == 1e-6
    assert problem.x[1] == pytest.approx((problem.faces[1][1:] + problem.faces[1][:-1]) / 2)
    assert problem.dt * problem.steps == pytest.approx(problem.t1 - problem.t0)
    assert thread is threading.main_thread()


@pytest.mark.parametrize(
    "result, cause",
    [
        (lambda q: None, 'NoneType in place of {"q": …}'),
        (lambda q: {"Q": q}, "`q` is missing"),
        (lambda q: q.T, "and was sent"),
        (lambda q: q + 0j, "real numbers"),
        (lambda q: {"q": [[1], [2, 3]]}, "not an array of numbers"),
        (lambda q: {"q": q, "x": 3}, "`x` must"),
    ],
)
def test_a_result_that_does_not_fit_is_an_error_with_its_cause(result, cause):
    with pytest.raises(galilei.SolverError) as error:
        galilei.check(lambda p: result(p.fields["q"]), "heat", dimensions=2)
    assert cause in str(error.value)


def test_an_exception_comes_with_its_traceback_and_the_case():
    def broken(problem):
        return problem.fields["uu"]

    with pytest.raises(galilei.SolverError, match=r'(?s)fields\["uu"\].*case: \d+ cells') as error:
        galilei.check(broken, "burgers")
    assert isinstance(error.value.__cause__, KeyError)

    def only_from_zero(problem):
        assert problem.t0 == 0, "a late start"
        return burgers(problem)

    finding = galilei.check(only_from_zero, "burgers", only="time-shift").findings["time-shift"]
    assert finding.verdict == "broken" and "in only_from_zero" in str(finding)
    assert finding.counterexample.transformed.t0 > 0


@pytest.mark.parametrize("stop", [KeyboardInterrupt, bdb.BdbQuit, SystemExit])
def test_an_interrupt_stops_the_check_and_is_not_saved_as_a_failure(stop):
    calls = []

    def interrupted(problem):
        calls.append(problem.t0)
        if problem.t0 > 0:
            signal.raise_signal(signal.SIGINT) if stop is KeyboardInterrupt else None
            raise stop
        return burgers(problem)

    with pytest.raises(stop):
        galilei.assert_symmetric(interrupted, "burgers")
    assert np.count_nonzero(calls) == 1 and calls[-1] > 0 and os.listdir() == []


@pytest.mark.parametrize(
    "equation, settings, error, words",
    [
        ("burger", {}, ValueError, "did you mean `burgers`"),
        ("burgers", {"unit_rang": 10}, TypeError, "did you mean `unit_range`"),
        ("burgers", {"only": ["reflexion"]}, ValueError, "did you mean `reflection`"),
        ("burgers", {"claims": {"boost": "exakt"}}, ValueError, "did you mean `exact`"),
        ("burgers", {"parameters": {"mu": 0.1}}, ValueError, "Choose from: nu"),
        ("burgers", {"boundaries": "noslip"}, ValueError, "did you mean `no-slip`"),
        ("burgers", {"boundaries": "dirichlet"}, ValueError, "did you mean `fixed`"),
        ("burgers", {"precision": "float32"}, ValueError, "did you mean `f32`"),
        ("burgers", {"seed": "seven"}, ValueError, "`seed`: give a whole number"),
        ("burgers", {"parameters": {"nu": IN_SYMBOLS}}, ValueError, "`length` for `L`"),
        ("burgers", {"quick": {"a": 1}}, ValueError, "`quick`"),
        ("burgers", {"unit_range": np.inf}, ValueError, "must be finite"),
        ("burgers", {"config": "absent.toml"}, ValueError, "absent.toml"),
        (None, {}, ValueError, "name an equation"),
    ],
)
def test_a_slip_is_named(equation, settings, error, words):
    with pytest.raises(error, match=words):
        galilei.check(burgers, equation, **settings)


def test_a_misspelt_finding_gets_a_suggestion():
    with pytest.raises(KeyError, match="did you mean `reflection`"):
        galilei.check(burgers, "burgers", quick=True).findings["reflexion"]


def test_an_equation_is_declared_with_classes():
    def solve(problem):
        problem.parameters["nu"] = problem.parameters["root"] ** 2 / problem.parameters["tau"]
        return burgers(problem)

    equation = galilei.Equation(
        "own",
        fields={"u": galilei.Quantity("velocity-x", range=(-1, 1))},
        parameters={
            "root": galilei.Quantity("positive", {"length": 1, "time": Fraction(-1, 3)}, 0.1),
            "tau": galilei.Quantity("positive", {"time": "1/3"}, np.array([1, 2])),
        },
        step_rule=galilei.StepRule(cfl=0.2),
        lacks={"boost": "the test says so"},
    )
    outcome = galilei.check(solve, equation, quick=True)
    assert outcome.holds and "boost" not in outcome.findings and "units" in outcome.findings


def test_keywords_override_galilei_toml():
    lines = ["command = 'unused'", "equation = 'burgers'", "only = ['reflection', 'units']"]
    Path("galilei.toml").write_text("\n".join([*lines, "claims.reflection = 'broken'"]))
    assert list(galilei.check(lopsided).findings) == ["units", "reflection"]
    assert galilei.check(lopsided, claims={"units": "bitwise"})
    assert not galilei.check(lopsided, claims={"reflection": "exact"})
    assert len(galilei.check(burgers, "burgers").findings) > 2


def test_initial_data_may_be_arrays():
    x, sent = (np.arange(20) + 0.5) / 4, []
    initial = {"x": x, "u": np.sin(2 * np.pi * x / 5)}

    def record(problem):
        sent.append(problem.fields["u"].copy())
        return burgers(problem)

    assert galilei.check(record, "burgers", initial=initial, quick=True)
    assert np.array_equal(sent[0], initial["u"])


def test_a_counterexample_gives_both_frames_and_replays():
    outcome = galilei.check(lopsided, "burgers", only="reflection", counterexamples="saved")
    finding = outcome.findings["reflection"]
    case = galilei.Counterexample.load(finding.saved)
    assert case.frame == finding.counterexample.frame == "x → −x"
    assert np.array_equal(case.transformed.fields["u"], -case.at_rest.fields["u"][::-1])
    rest, other = lopsided(case.at_rest)["u"], lopsided(case.transformed)["u"]
    assert np.abs(rest + other[::-1]).max() / np.ptp(rest) == pytest.approx(finding.defect, rel=0.1)
    assert not galilei.replay(lopsided, finding.saved) and galilei.replay(burgers, case)


def test_a_notebook_gets_the_table_and_the_plots_with_names_as_text():
    html = galilei.check(lopsided, "burgers", name="<script>", quick=True)._repr_html_()
    assert "<table>" in html and "<details open>" in html and "data:image/svg+xml" in html
    assert "<script>" not in html and "<style>" not in html


def test_a_mesh_comes_as_arrays_and_a_fault_of_its_numbering_is_located():
    def heat(problem, shares=(1, 1, 1)):
        (points, cells), q = (problem.mesh[key] for key in ("points", "cells")), problem.fields["q"]
        assert problem.mesh["boundaries"][0]["faces"].shape[1] == 2 and problem.shape == ()
        edges = points[np.roll(cells, 1, axis=1)] - points[np.roll(cells, -1, axis=1)]
        areas = (edges[:, 0, 0] * edges[:, 1, 1] - edges[:, 0, 1] * edges[:, 1, 0]) / 2
        masses = np.bincount(cells.ravel(), np.outer(areas / 3, shares).ravel())
        stiffness = np.einsum("cik,cjk,c->cij", edges, edges, 0.25 / areas)
        for _ in range(problem.steps):
            losses = np.bincount(cells.ravel(), np.einsum("cij,cj->ci", stiffness, q[cells]).ravel())
            q = q - problem.dt * problem.parameters["kappa"] * losses / masses
        return q

    declared = {"mesh": "triangles", "fields_at": "points"}
    assert galilei.check(heat, "heat", **declared)
    outcome = galilei.check(lambda p: heat(p, (1.02, 0.99, 0.99)), "heat", **declared, locate=True)
    assert outcome.findings["renumbering"].details["source"][0]["text"].startswith("masses =")


def test_particles_may_be_folded_and_reordered():
    def drift(problem):
        x = problem.particles["positions"] + problem.fields["u"][:, None] * (problem.t1 - problem.t0)
        x = problem.origin + (x - problem.origin) % problem.length
        ids = np.argsort(x[:, 0])
        return {"u": problem.fields["u"][ids], "positions": x[ids], "ids": ids}

    outcome = galilei.check(drift, "inviscid-burgers", particles=True)
    assert outcome.holds and outcome.findings["boost"].claim == "exact", outcome


def test_type_checkers_are_told_of_just_the_keywords_that_the_native_module_declares():
    assert sorted(galilei.Settings.__annotations__) == sorted(KEYWORDS)


def test_a_finding_is_true_only_if_its_claim_holds():
    findings = galilei.check(lopsided, "burgers", quick=True).findings
    assert findings["time-shift"] and not findings["reflection"]
    assert all(bool(finding) is finding.holds for finding in findings.values())


def test_an_outcome_says_what_was_left_out_and_why():
    outcome = galilei.check(burgers, "burgers", quick=True, sizes=[32])
    assert list(outcome.left_out) == ["boost"] and "quick" in outcome.left_out["boost"]
    assert "1 symmetry was left out: boost." in outcome._repr_html_()
    with pytest.raises(KeyError, match="`boost` was left out: `quick` has too few runs"):
        outcome.findings["boost"]
    assert galilei.check(burgers, "burgers", only=["units"]).left_out == {}


def test_a_finding_has_the_coverage_of_its_fields():
    finding = galilei.check(burgers, "burgers", only=["units"]).findings["units"]
    assert isinstance(finding.fields, dict) and finding.fields == finding.details["fields"]


def all_that_it_shows(outcome, folder):
    outcome.write(folder)
    files = [path for path in Path(folder).rglob("*") if path.is_file()]
    shown = {str(path.relative_to(folder)): path.read_text() for path in files}
    for symmetry, finding in outcome.findings.items():
        if case := finding.counterexample:
            shown[symmetry] = case.frame, repr(case.at_rest), repr(case.transformed)
    return shown | {"text": (repr(outcome), outcome._repr_html_(), outcome.annotations())}


def by_number(problem):
    return problem.fields["q"] * np.linspace(0.9, 1, len(problem.fields["q"]))


def late_overflow(problem):
    return burgers(problem)["u"] * (np.inf if problem.t0 else 1)


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
@pytest.mark.parametrize(
    "solve, equation, settings, shows",
    [
        (lopsided, "burgers", {"quick": True, "locate": True}, "reflection"),
        (lopsided, "burgers", {"only": "boost,units", "counterexamples": "saved"}, "index.html"),
        (late_overflow, "burgers", {"only": "time-shift"}, "time-shift"),
        (by_number, "heat", {"only": "renumbering", "mesh": "triangles"}, "at-rest.vtu"),
    ],
)
def test_a_copy_of_an_outcome_shows_and_writes_the_same(copied, solve, equation, settings, shows):
    outcome = galilei.check(solve, equation, **settings)
    twin, shown = copied(copied(outcome)), all_that_it_shows(outcome, "own")
    assert any(name.endswith(shows) for name in shown)
    assert all_that_it_shows(twin, "twin") == shown
    assert twin.findings == outcome.findings and twin.left_out == outcome.left_out


def test_an_outcome_comes_back_from_another_process_and_its_counterexample_replays():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        settings = {"quick": True, "sizes": [32]}
        outcome = pool.apply_async(galilei.check, (lopsided, "burgers"), settings).get(60)
    case = pickle.loads(pickle.dumps(outcome.findings["reflection"])).counterexample
    assert not galilei.replay(lopsided, case) and galilei.replay(burgers, case)
    with pytest.raises(KeyError, match="`boost` was left out"):
        outcome.findings["boost"]


def test_an_outcome_whose_defects_overflow_is_pickled():
    def huge(problem):
        return burgers(problem)["u"] * (1e308 if problem.t0 else 1)

    outcome = galilei.check(huge, "burgers", only="time-shift")
    twin = pickle.loads(pickle.dumps(outcome))
    assert twin.findings == outcome.findings and "time-shift: broken" in twin._repr_html_()
