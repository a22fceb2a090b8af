"""Complex, steady, carried and interchangeable fields, and advice, as Python sees them."""

import pickle
import subprocess
import sys

import galilei_checker as galilei
import numpy as np
import pytest


def split_steps(problem, density=lambda psi: np.abs(psi) ** 2):
    psi, (D, g) = problem.fields["psi"], problem.parameters.values()
    assert psi.dtype == np.complex128 and list(problem.fields) == ["psi"]
    k = 2 * np.pi * np.fft.fftfreq(len(psi), problem.spacing[0])
    for _ in range(problem.steps):
        psi = np.fft.ifft(np.exp(-0.5j * D * k**2 * problem.dt) * np.fft.fft(psi))
        psi = psi * np.exp(-1j * g * density(psi) * problem.dt)
    return psi


def real_density(problem):
    return split_steps(problem, lambda psi: psi.real**2)


def cold_ends(problem):
    q, number = problem.fields["q"], problem.parameters["kappa"] * problem.dt
    for _ in range(problem.steps):
        q = q + number * np.diff(np.r_[-q[0], q, -q[-1]], 2) / problem.spacing[0] ** 2
    return q


def test_a_complex_field_is_one_array_and_has_a_phase():
    assert galilei.check(split_steps, "schrodinger").findings["phase"].verdict == "exact"
    finding = galilei.check(real_density, "schrodinger", only="phase").findings["phase"]
    original, turned = finding.counterexample.at_rest, finding.counterexample.transformed
    assert not finding and np.array_equal(turned.fields["psi"], 1j * original.fields["psi"])


def test_complex_data_and_values_at_the_ends_are_whole_too():
    x, seen = np.arange(32) / 32, []

    def solve(problem):
        seen.append(problem)
        return split_steps(problem)

    psi = np.exp(2j * np.pi * x) + 0.3
    assert galilei.check(solve, "schrodinger", initial={"x": x, "psi": psi}, quick=True)
    assert np.allclose(seen[0].fields["psi"], psi)
    galilei.check(solve, "schrodinger", boundaries="fixed", quick=True, only="phase")
    assert isinstance(seen[-1].boundaries[0][0]["values"]["psi"], complex)


def test_a_served_solver_gets_a_complex_array_too(tmp_path):
    words = ["-m", "galilei_checker", "check", "--equation=schrodinger", "--quick", "--"]
    command = [sys.executable, *words, sys.executable, __file__]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0 and b"phase" in run.stdout, run


def test_a_complex_result_that_is_not_declared_says_how_to_go_on():
    with pytest.raises(galilei.SolverError, match=r"Quantity\(complex=True\)"):
        galilei.check(lambda problem: 1j * problem.fields["q"], "heat")


@pytest.mark.parametrize("groups", ["a,b", ["a", "b"], [["a", "b"]], ["a,b"]])
def test_interchangeable_fields_are_named_in_any_form(groups):
    def solve(problem):
        return {"a": problem.fields["a"] / 2, "b": problem.fields["b"] / 3}

    fields = {name: galilei.Quantity(dimension={}, complex=True) for name in "ab"}
    outcome = galilei.check(solve, galilei.Equation("pair", fields=fields), interchangeable=groups)
    assert [name for name, finding in outcome.findings.items() if not finding] == ["exchange"]


def test_carried_masses_need_not_be_returned_and_get_no_note():
    def solve(problem):
        x, m = problem.particles["positions"], problem.fields["m"]
        assert len(m) == 12
        apart = x[None] - x[:, None]
        distance = np.linalg.norm(apart, axis=2) + np.diag(np.full(len(m), np.inf))
        pull = problem.parameters["G"] * (m[:, None] * apart / distance[..., None] ** 3).sum(1)
        velocity = np.transpose([problem.fields[name] for name in "uvw"]) + problem.dt * pull
        positions = x + velocity * (problem.t1 - problem.t0)
        return {"positions": positions, **dict(zip("uvw", velocity.T))}

    outcome = galilei.check(solve, "n-body", particle_count=12, cases=3, steps=7)
    assert outcome and outcome.findings["boost"].fields["m"] == "unchanged"
    assert "not compared" not in str(outcome)


def test_advice_is_keywords_that_can_be_pasted_and_ends_the_message():
    outcome = galilei.check(cold_ends, "heat", boundaries="fixed")
    assert not outcome and outcome.advice.tried and "`--" not in str(outcome)
    keywords = eval(f"dict({' '.join(outcome.advice.lines)})")
    assert galilei.check(cold_ends, "heat", boundaries="fixed", **keywords)
    assert pickle.loads(pickle.dumps(outcome)).advice == outcome.advice


def test_a_failed_assertion_ends_with_the_advice(tmp_path):
    with pytest.raises(AssertionError, match=r'(?s)To replay.*boundaries="slip",$'):
        galilei.assert_symmetric(cold_ends, "heat", counterexamples=tmp_path)


if __name__ == "__main__":
    galilei.serve(split_steps)
