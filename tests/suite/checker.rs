//! The checker, as a Rust user meets it.

use std::f64::consts::TAU;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::time::Duration;

use galilei_checker::Symmetry::{Boost, CellShift, Reflection, TimeShift, Units};
use galilei_checker::{
    Check, CheckError, Claim, Counterexample, Initial, Limits, Problem, Scheme, Solution, Symmetry,
    Verdict, equations,
};
use galilei_schemes::named;

use crate::spoilt::{failures, spoilt};

#[test]
fn a_nan_never_passes() {
    let late =
        spoilt(|problem, u| u[1] += if problem.t0 > 0.0 { f64::NAN } else { 0.0 }).run().unwrap();
    assert_eq!(failures(&late), [(TimeShift, Verdict::Broken)]);
    let always = spoilt(|_, u| u[1] = f64::NAN).expect(Boost, Claim::Broken).run().unwrap();
    assert!(
        always
            .findings
            .iter()
            .all(|finding| finding.verdict == Verdict::Inconclusive && !finding.holds)
    );
}

#[test]
fn a_panic_is_a_reported_failure() {
    let shifted =
        spoilt(|problem, _| assert!(problem.t0 == 0.0, "clock not at zero")).run().unwrap();
    assert!(
        failures(&shifted) == [(TimeShift, Verdict::Broken)]
            && shifted.to_string().contains("panicked: clock not at zero")
    );
    assert!(matches!(spoilt(|_, _| panic!("always")).run(), Err(CheckError::CannotRun { .. })));
    let one_size = spoilt(|problem, _| assert!(!(65..=100).contains(&problem.cells())))
        .only([Reflection])
        .run()
        .unwrap();
    assert_eq!(failures(&one_size), [(Reflection, Verdict::Inconclusive)]);
}

#[test]
fn a_solver_that_ignores_its_data_is_reported() {
    let outcome = spoilt(|_, u| (0..u.len()).for_each(|i| u[i] = (i as f64).sin()))
        .only([TimeShift])
        .run()
        .unwrap();
    assert!(
        !outcome.holds() && outcome.to_string().contains("whatever the initial data"),
        "{outcome}"
    );
}

#[test]
fn a_failure_is_shrunk_saved_and_run_first() {
    let (folder, sizes) = (tempfile::tempdir().unwrap(), Mutex::new(Vec::new()));
    let seam = || {
        let check = spoilt(|problem, u| {
            sizes.lock().unwrap().push(problem.cells());
            u[0] += 0.01 * (u[1] - u[0]);
        });
        check.name("seam").only([CellShift]).counterexamples(folder.path())
    };
    let message = *catch_unwind(AssertUnwindSafe(|| seam().assert()))
        .unwrap_err()
        .downcast::<String>()
        .unwrap();
    for part in [
        "cell-shift:",
        "8 cells",
        "1 step",
        "noise floor",
        "largest in",
        "periodic seam",
        "saved",
        "To replay",
    ] {
        assert!(message.contains(part), "no {part:?} in {message}");
    }
    sizes.lock().unwrap().clear();
    let again = seam().run().unwrap().findings.remove(0);
    assert!(!again.holds && sizes.lock().unwrap()[..3].contains(&8));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

    let saved = Counterexample::load(again.saved.unwrap()).unwrap();
    assert!(!seam().replay(&saved).unwrap().holds());
    assert!(spoilt(|_, _| {}).replay(&saved).unwrap().holds());
    spoilt(|_, _| {}).name("seam").counterexamples(folder.path()).assert();
}

#[test]
fn threads_and_shards_do_not_change_the_results() {
    let check = || spoilt(|_, u| u[0] += 1e-6 * u[1]).seed(5);
    let whole = check().run().unwrap();
    assert!(!whole.holds());
    assert_eq!(whole, check().jobs(4).run().unwrap());
    assert_ne!(whole.findings, check().seed(6).run().unwrap().findings);
    let mut parts: Vec<_> =
        (1..=3).flat_map(|index| check().shard(index, 3).run().unwrap().findings).collect();
    parts.sort_by_key(|finding| finding.symmetry);
    // A shard tries no advice, so it keeps the hints that a whole check has ruled out.
    let [parts, whole] = [parts, whole.findings].map(|mut findings| {
        findings
            .iter_mut()
            .flat_map(|finding| &mut finding.diagnosis)
            .for_each(|diagnosis| diagnosis.hints.clear());
        findings
    });
    assert_eq!(parts, whole);
}

#[test]
fn claims_are_met_by_their_verdict_or_a_stronger_one() {
    let holds = |symmetry, claim| {
        spoilt(|_, _| {}).only([symmetry]).expect(symmetry, claim).run().unwrap().holds()
    };
    assert!(
        holds(Boost, Claim::ConvergentAt(2.0))
            && holds(Boost, Claim::Broken)
            && holds(Units, Claim::Convergent)
    );
    assert!(
        !holds(Boost, Claim::ConvergentAt(3.0))
            && !holds(Boost, Claim::SemiInvariant)
            && !holds(Boost, Claim::Exact)
    );
    assert!(spoilt(|_, _| {}).expect(Boost, Claim::Bitwise).run().is_err());
}

#[test]
fn a_fixed_tolerance_replaces_the_measured_floor() {
    let holds = |tolerance| {
        spoilt(|_, u| u[0] += 1e-8).only([CellShift]).tolerance(tolerance).run().unwrap().holds()
    };
    assert!(holds(1e-6) && !holds(1e-10));
}

#[test]
fn a_solver_is_sent_nothing_beyond_its_limits() {
    let limits = Limits::default()
        .sizes([64])
        .range("u", -2.0, 2.0)
        .range("nu", 0.1, 0.1)
        .range("length", TAU, TAU)
        .range("t0", 0.0, 0.0);
    let strict = spoilt(|problem, _| {
        assert_eq!(
            (problem.cells(), problem.parameters["nu"], problem.axes[0].length, problem.t0),
            (64, 0.1, TAU, 0.0)
        );
        assert!(problem.fields["u"].iter().all(|u| u.abs() <= 2.0));
    });
    let outcome = strict.limits(limits).run().unwrap();
    assert_eq!(
        failures(&outcome),
        [TimeShift, Boost, Symmetry::Scaling, Units]
            .map(|symmetry| (symmetry, Verdict::Inconclusive)),
        "{outcome}"
    );
    assert!(
        outcome.to_string().contains("allow no finer grid")
            && outcome.to_string().contains("limits on `t0`"),
        "{outcome}"
    );
}

#[test]
fn what_the_time_budget_skips_is_inconclusive() {
    let outcome = spoilt(|_, _| {}).time_budget(Duration::ZERO).run().unwrap();
    assert!(
        outcome.solver_calls == 0
            && failures(&outcome).len() == 8
            && outcome.to_string().contains("time budget ran out")
    );
}

#[test]
fn the_users_data_gets_the_same_verdicts_at_any_size() {
    for cells in [16, 64, 50_000] {
        let u = (0..cells).map(|i| (TAU * (f64::from(i) + 0.5) / f64::from(cells)).sin()).collect();
        let outcome = spoilt(|_, _| {})
            .initial(Initial::new(-1.0, TAU, [("u", u)]))
            .expect(Boost, Claim::ConvergentAt(2.0))
            .run()
            .unwrap();
        assert!(
            outcome.holds()
                && outcome.notes.len() == usize::from(cells > 160)
                && outcome.finding(Boost).unwrap().verdict == Verdict::Convergent,
            "{outcome}"
        );
    }
    let ramp = spoilt(|_, _| {})
        .initial(Initial::new(0.0, TAU, [("u", (0..32).map(|i| f64::from(i) / 32.0).collect())]))
        .run()
        .unwrap();
    assert!(ramp.holds() && ramp.notes[0].contains("not periodic"), "{ramp}");
}

#[test]
fn a_failure_names_its_field_however_small_that_field_is() {
    let euler = named("fv-euler").unwrap();
    let equation = equations::euler().field(
        galilei_checker::Quantity::positive("p", galilei_checker::Dimension::new(-1, -2, 1))
            .within(0.5e6, 2e6),
    );
    let scheme = |problem: &Problem| {
        euler.solve(problem).map(|mut solution| {
            solution.fields["rho"][0] *= 1.0 + 1e-10;
            solution
        })
    };
    let finding = Check::new(equation, scheme).only([CellShift]).run().unwrap().findings.remove(0);
    assert_eq!((finding.holds, finding.field.as_deref()), (false, Some("rho")));
}

#[test]
fn a_saved_case_catches_what_the_random_ones_miss_but_only_under_its_own_settings() {
    let folder = tempfile::tempdir().unwrap();
    let check = |faulty: fn(usize) -> bool| {
        let check =
            spoilt(move |problem, u| u[0] += if faulty(problem.cells()) { 0.01 } else { 0.0 });
        check.only([CellShift]).counterexamples(folder.path())
    };
    assert!(check(|cells| cells == 8).run().unwrap().holds());
    assert!(!check(|_| true).run().unwrap().holds());
    assert!(!check(|cells| cells == 8).run().unwrap().holds());
    assert!(
        check(|cells| cells == 8).precision(galilei_checker::Precision::F32).run().unwrap().holds()
    );
}

#[test]
fn a_grid_handed_back_with_other_rounding_has_not_moved() {
    // Moving the data by whole cells is exact only for boosts that cover whole cells.
    let roll = |problem: &Problem| {
        let (axis, mut q) = (&problem.axes[0], problem.fields["q"].clone());
        let cells = problem.parameters["a"] * (problem.t1 - problem.t0) / axis.spacing();
        let (whole, part) =
            (cells.floor().rem_euclid(q.len() as f64) as usize, cells - cells.floor());
        q.rotate_right(whole);
        let q =
            (0..q.len()).map(|i| q[i] + part * (q[(i + q.len() - 1) % q.len()] - q[i])).collect();
        let nodes = (0..axis.cells()).map(|i| axis.nodes[0] + i as f64 * axis.spacing());
        Ok(Solution::new([("q", q)]).on_nodes(vec![nodes.collect()]))
    };
    let outcome =
        Check::new(equations::advection(), roll).expect(Boost, Claim::Exact).run().unwrap();
    assert!(outcome.holds(), "{outcome}");
}
