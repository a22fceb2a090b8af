//! What a failure says: one cause for one fault, where it starts, and its order in time.

use galilei_checker::Symmetry::{AxisSwap, Boost, Reflection, Rotation, Scaling, Units};
use galilei_checker::{
    Cause, Check, Counterexample, Problem, Scheme, Solution, Transform, equations,
};
use galilei_schemes::named;

use crate::harness::Folder;
use crate::spoilt::{specimen, spoilt};

#[test]
fn one_fault_gets_one_cause_and_the_other_failures_point_to_it() {
    let faults = [
        ("always backward along y", Reflection, Cause::OneSided),
        ("no wrap along y", galilei_checker::Symmetry::CellShift, Cause::Seam),
        ("dx used for dy", AxisSwap, Cause::WrongSpacing),
        ("steps below 1e-9 skipped", Units, Cause::HardCodedConstant),
    ];
    for (name, root, cause) in faults {
        let outcome = specimen(name).check(1).run().unwrap();
        let mut failures = outcome.failures();
        failures.retain(|finding| finding.is_refuted());
        assert!(failures.len() > 1 && failures[0].symmetry == root, "{outcome}");
        for (place, failure) in failures.iter().enumerate() {
            let diagnosis = failure.diagnosis.as_ref().unwrap();
            assert_eq!(
                (diagnosis.cause, diagnosis.through),
                (cause, (place > 0).then_some(root)),
                "{outcome}"
            );
        }
        assert_eq!(outcome.to_string().matches("likely cause").count(), 1);
    }
}

#[test]
fn a_faint_fault_is_not_made_the_root_of_a_gross_one() {
    let check = spoilt(|_, u| {
        let before = u.clone();
        (0..u.len()).for_each(|i| u[i] += 0.01 * (before[(i + 1) % before.len()] - before[i]));
        u[0] *= 1.0 + 1e-9;
    });
    let outcome = check.run().unwrap();
    let mirror = outcome.finding(Reflection).unwrap().diagnosis.as_ref().unwrap();
    assert_eq!((mirror.cause, mirror.through), (Cause::OneSided, None), "{outcome}");
}

#[test]
fn a_turn_that_fails_through_a_mirror_is_not_blamed_on_the_axes() {
    for seed in 0..4 {
        let outcome =
            specimen("always backward along y").check(seed).only([Rotation]).run().unwrap();
        assert_eq!(outcome.findings[0].diagnosis.as_ref().unwrap().cause, Cause::OneSided);
    }
}

#[test]
fn a_rescaling_says_where_it_is_exact_and_that_range_can_be_claimed() {
    // The viscosity is 0.05 to 0.2, and follows length² / time.
    let floored = specimen("viscosity at least 1e-8");
    let finding = floored.check(0).only([Units]).run().unwrap().findings.remove(0);
    let ranges = finding.exact_within.as_ref().unwrap();
    let ([shortest, longest], [_, slowest]) = (ranges["length"], ranges["time"]);
    assert!(
        (2e-4..1e-3).contains(&shortest) && longest > 1e6 && (2e6..2e7).contains(&slowest),
        "{finding}"
    );
    let holds = |range| floored.check(0).unit_range(range).run().unwrap().holds();
    assert!(holds(1e3) && !holds(1e4));

    let mixed =
        specimen("diffusion multiplied by dx, not divided").check(0).only([Units]).run().unwrap();
    assert_eq!(mixed.findings[0].exact_within.as_ref().unwrap()["length"], [1.0, 1.0]);
}

#[test]
fn no_request_leaves_the_range_of_units_even_in_a_diagnosis() {
    let check = spoilt(|problem, u| {
        let length = problem.axes[0].length;
        assert!((3.0 / 3.01..=9.0 * 3.01).contains(&length), "a length of {length}");
        u.iter_mut().for_each(|u| *u *= 1.0 + 1e-6 * length);
    });
    let outcome = check.unit_range(3.0).run().unwrap();
    assert!(!outcome.finding(Scaling).unwrap().holds && !outcome.to_string().contains("panicked"));
}

#[test]
fn a_constant_that_acts_on_one_side_breaks_the_mirror_too() {
    let one_sided = |problem: &Problem| {
        let (mut q, n) = (problem.fields["q"].clone(), problem.cells());
        let number = problem.parameters["kappa"] * problem.dt() / problem.axes[0].spacing().powi(2);
        for _ in 0..problem.steps {
            let step = |i: usize| {
                q[i] + number * (q[(i + n - 1) % n].max(-1e6) + q[(i + 1) % n] - 2.0 * q[i])
            };
            q = (0..n).map(step).collect();
        }
        Ok(Solution::new([("q", q)]))
    };
    let outcome = Check::new(equations::heat(), one_sided).run().unwrap();
    assert!([Units, Reflection].iter().all(|&s| outcome.finding(s).unwrap().violated), "{outcome}");
    assert!(
        specimen("values below −1000 clipped")
            .check(0)
            .run()
            .unwrap()
            .finding(Reflection)
            .unwrap()
            .holds
    );

    let units = outcome.finding(Units).unwrap();
    let Transform::Units(shown) = Counterexample::transform(units.counterexample.as_ref().unwrap())
    else {
        panic!()
    };
    assert!(
        shown.mass > 1.0
            && units
                .diagnosis
                .as_ref()
                .unwrap()
                .evidence
                .iter()
                .any(|line| line.contains("starts at mass × ") && !line.contains("mass × 0"))
    );
}

#[test]
fn the_order_in_time_is_measured_apart_from_the_order_in_h() {
    for (name, expected) in [("ftcs", 1.0), ("fv-advection", 2.0), ("spectral", 4.0)] {
        let scheme = named(name).unwrap();
        let check = Check::new(scheme.equation().clone(), &scheme as &dyn Scheme);
        let finding = check.only([Boost]).run().unwrap().findings.remove(0);
        assert!((finding.order_in_time.unwrap() - expected).abs() < 0.3, "{name}: {finding}");
    }
}

#[test]
fn the_json_has_the_new_keys_for_every_result() {
    let run = Folder::new().run(
        "check --equation burgers --only boost,units --unit-range 1e3 --format json -- @ none",
    );
    let results = &run.says(0, &[]).json()["results"];
    assert!(
        results[0]["violated"] == true
            && results[0]["order_in_time"].is_f64()
            && results[0]["exact_within"].is_null()
    );
    assert!(results[1]["violated"] == false && results[1]["order_in_time"].is_null());
    assert_eq!(results[1]["exact_within"]["time"], serde_json::json!([1e-3, 1e3]));
}
