//! Noise that is not round-off, and claims that too little evidence must not pass.

use std::sync::Mutex;

use galilei_checker::Symmetry::{Boost, CellShift, Offset, Reflection, Units};
use galilei_checker::{
    Check, Claim, Comoving, Dimension, Limits, Problem, Quantity, Scheme, Solution, SolveError,
    Verdict, equations,
};
use galilei_core::digits::rounded;
use galilei_schemes::named;

use crate::harness::Folder;
use crate::spoilt::{failures, specimen, spoilt};

#[test]
fn any_number_of_printed_digits_sets_the_floor_and_is_named() {
    for digits in 6..=14 {
        let outcome =
            spoilt(|_, u| u.iter_mut().for_each(|u| *u = rounded(*u, digits))).run().unwrap();
        let floor = outcome.finding(Units).unwrap().floor.unwrap() * 10.0_f64.powi(digits as i32);
        assert!(outcome.holds() && (0.3..100.0).contains(&floor), "{floor}: {outcome}");
        assert!(outcome.notes[0].contains(&format!("{digits} significant digits")), "{outcome}");
    }
}

#[test]
fn fixed_decimals_are_not_blamed_on_the_scheme_and_hide_no_fault_in_ordinary_units() {
    let printed = |fault: f64| {
        let check = spoilt(move |problem, u| {
            let bias = fault * problem.axes[0].length;
            u.iter_mut().for_each(|u| *u = format!("{:.6}", *u + bias).parse().unwrap());
        });
        check.only([Units]).run().unwrap()
    };
    let sound = printed(0.0);
    assert!(sound.holds() && sound.notes[0].contains("do not follow a change of units"), "{sound}");
    assert!(sound.findings[0].reason.as_ref().unwrap().contains("trials were left out"));
    assert!(!printed(1e-4).holds());
}

#[test]
fn too_few_digits_pass_nothing() {
    let outcome = spoilt(|_, u| u.iter_mut().for_each(|u| *u = rounded(*u, 1))).run().unwrap();
    assert!(outcome.findings.iter().all(|f| f.verdict == Verdict::Inconclusive), "{outcome}");
}

#[test]
fn digits_and_limits_are_those_of_the_solver_inside_the_comoving_wrapper() {
    let ftcs = named("ftcs").unwrap();
    let inner = |problem: &Problem| {
        assert!(problem.fields["u"].iter().all(|u| (-2.0..=1.0).contains(u)));
        let mut solution = ftcs.solve(problem)?;
        solution.fields["u"].iter_mut().for_each(|u| *u = rounded(*u, 7));
        Ok(solution)
    };
    let check =
        Check::new(equations::burgers(), Comoving::new(equations::burgers(), inner).unwrap());
    let limits = Limits::default().range("u", -2.0, 1.0);
    let outcome = check.limits(limits).expect(Boost, Claim::Exact).run().unwrap();
    assert!(outcome.holds(), "{outcome}");
}

#[test]
fn an_iteration_fails_with_a_hint_until_its_tolerance_is_declared() {
    let iterating = specimen("Gauss–Seidel, iterated to 1e-6");
    let bare = iterating.bare_check(0).run().unwrap();
    assert!(!bare.holds() && bare.to_string().ends_with(".solver_tolerance(1e-8)"), "{bare}");
    let declared = iterating.check(0).run().unwrap();
    let floor = declared.finding(CellShift).unwrap().floor.unwrap();
    assert!(declared.holds() && (1e-12..1e-7).contains(&floor), "{floor}: {declared}");
}

#[test]
fn a_solver_is_sent_no_larger_tolerance_and_may_refuse_a_smaller_one() {
    let (ftcs, sent) = (named("ftcs").unwrap(), Mutex::new(Vec::new()));
    let solve = |problem: &Problem| {
        let tolerance = problem.tolerance.unwrap();
        sent.lock().unwrap().push(tolerance);
        // Later clocks cannot be solved as closely.
        if tolerance < if problem.t0 > 0.0 { 1e-8 } else { 1e-10 } {
            return Err(SolveError::Failed("no convergence".into()));
        }
        let mut solution = ftcs.solve(problem)?;
        solution.fields["u"][0] *= 1.0 + tolerance;
        Ok(solution)
    };
    let outcome = Check::new(equations::burgers(), solve).solver_tolerance(1e-6).run().unwrap();
    assert!(outcome.holds() && outcome.notes[0].contains("1e-10"), "{outcome}");
    assert!(sent.lock().unwrap().iter().all(|&tolerance| tolerance <= 1e-6));
}

#[test]
fn a_solver_that_ignores_the_tolerance_is_told_so() {
    let outcome = spoilt(|_, u| u[0] *= 1.0 + 1e-6).solver_tolerance(1e-6).run().unwrap();
    assert!(
        !outcome.holds() && outcome.to_string().contains("does not read `tolerance`"),
        "{outcome}"
    );
}

#[test]
fn a_tracer_that_is_zero_but_for_round_off_holds() {
    let check = |leak: f64| {
        let ftcs = named("ftcs").unwrap();
        let solve = move |problem: &Problem| {
            let mut flow = problem.clone();
            flow.fields = [("u", problem.fields["u"].clone())].into_iter().collect();
            let u = ftcs.solve(&flow)?.fields["u"].clone();
            let mut c: Vec<f64> =
                u.iter().map(|&u| (u * 0.3 / u) - 0.3 + (u * 0.7 / u) - 0.7).collect();
            c[0] += leak;
            Ok(Solution::new([("u", u), ("c", c)]))
        };
        let equation =
            equations::burgers().field(Quantity::scalar("c", Dimension::NONE).fixed(0.0));
        Check::new(equation, solve).run().unwrap()
    };
    assert!(check(0.0).holds(), "{}", check(0.0));
    assert!(check(1e-9).finding(CellShift).unwrap().violated);
}

#[test]
fn sizes_that_allow_three_grids_are_enough_for_a_sound_scheme_and_say_what_could_hide() {
    for sizes in [&[16, 32, 64][..], &[8, 16, 32, 64], &[32, 64, 128]] {
        let limits = Limits::default().sizes(sizes.iter().copied());
        let outcome = spoilt(|_, _| {}).limits(limits).run().unwrap();
        let boost = outcome.finding(Boost).unwrap();
        assert!(
            outcome.holds() && boost.could_hide == Some(boost.refinement[2].defect),
            "{outcome}"
        );
    }
    let default = spoilt(|_, _| {}).only([Boost]).run().unwrap().findings.remove(0);
    assert!(default.could_hide.unwrap() < 0.1 * default.refinement[3].defect);
}

#[test]
fn a_tolerance_does_not_stand_in_for_a_claimed_order() {
    for tolerance in [1e-2, 0.5] {
        let holds = |order| {
            let check = spoilt(|_, _| {}).only([Boost]).tolerance(tolerance);
            check.expect(Boost, Claim::ConvergentAt(order)).run().unwrap().holds()
        };
        assert!(holds(2.0) && !holds(8.0));
    }
}

#[test]
fn an_offset_is_checked_only_on_request_and_only_where_it_can_be_a_symmetry() {
    let heat = || Check::new(equations::heat(), named("heat").unwrap());
    assert!(
        heat().run().unwrap().finding(Offset).is_none() && heat().only([Offset]).run().is_err()
    );
    assert!(heat().offset("q").run().unwrap().finding(Offset).unwrap().holds);
    let biased = specimen("conductivity grows with the temperature itself");
    let outcome = biased.check(0).only([Offset, Reflection]).run().unwrap();
    assert_eq!(failures(&outcome).len(), 1, "{outcome}");

    let folder = Folder::new();
    folder
        .run("check --equation advection --offset q --only offset -- SERVE fv-advection")
        .says(0, &["offset"]);
    folder.run("check --equation heat --offset Q -- SERVE heat").says(2, &["did you mean `q`"]);
    folder.run("check --equation burgers --offset u -- SERVE ftcs").says(2, &["`boost`"]);
    folder
        .run("check --equation euler --offset p -- SERVE fv-euler")
        .says(2, &["speed of its waves"]);
}

#[test]
fn a_claim_that_no_chosen_scheme_can_meet_is_an_error() {
    Folder::new().run("report --schemes heat --expect boost=exact").says(2, &["no boost symmetry"]);
}
