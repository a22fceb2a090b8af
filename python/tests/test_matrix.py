"""A matrix of options, and a snapshot."""

import pickle
from pathlib import Path

import galilei_checker as galilei
import pytest
from solvers import burgers, lopsided

MATRIX = {"flux": ["centred", "upwind"], "order": [1, 2]}


def configured(problem):
    flux, order = problem.configuration["flux"], problem.configuration["order"]
    if order == 3:
        raise NotImplementedError("no third order")
    problem.parameters["nu"] /= order
    return burgers(problem, upwind=0.1 if flux == "upwind" else 0.0)


def test_a_failure_is_put_down_to_its_option_and_replays_with_it():
    outcome = galilei.check(configured, "burgers", matrix=MATRIX, only=["reflection"], counterexamples="saved")
    assert outcome.fails_with == [{"symmetry": "reflection", "options": {"flux": ["upwind"]}}]
    assert [finding.holds for finding in outcome.results] == [True, True, False, False]
    finding = outcome.findings["reflection"]
    assert finding.configuration == finding.counterexample.at_rest.configuration == {"flux": "upwind", "order": 1}
    assert not galilei.replay(configured, finding.saved)
    assert pickle.loads(pickle.dumps(outcome)).fails_with == outcome.fails_with
    assert "fails only with flux = upwind" in repr(outcome) and "upwind" in outcome._repr_html_()


def test_an_exception_refuses_one_configuration_and_the_printed_keyword_leaves_it_out():
    settings = {"matrix": {"flux": ["centred"], "order": [1, 2, 3]}, "quick": True}
    with pytest.raises(AssertionError, match="no third order"):
        galilei.assert_symmetric(configured, "burgers", **settings)
    (line,) = galilei.check(configured, "burgers", **settings).advice.lines
    galilei.assert_symmetric(configured, "burgers", **settings, **eval(f"dict({line})"))


def test_a_snapshot_accepts_a_defect_until_it_grows(monkeypatch):
    snapshot = Path("snapshots/burgers.json")
    with pytest.raises(ValueError, match="accept=True"):
        galilei.check(lopsided, "burgers", snapshot=snapshot)
    with monkeypatch.context() as patch:
        patch.setenv("GALILEI_ACCEPT", "1")
        galilei.assert_symmetric(lopsided, "burgers", snapshot=snapshot)
    galilei.assert_symmetric(lopsided, "burgers", snapshot=snapshot, seed=5)
    with pytest.raises(AssertionError, match="has grown"):
        galilei.assert_symmetric(lambda problem: burgers(problem, upwind=0.3), "burgers", snapshot=snapshot)
    # A bias towards one side is an error of first order.
    mended = galilei.check(burgers, "burgers", snapshot=snapshot, accept=True)
    assert "`reflection` was convergent, order 1.0" in repr(mended)
    assert not galilei.check(lopsided, "burgers", snapshot=snapshot)
