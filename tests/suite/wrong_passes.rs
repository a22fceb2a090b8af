//! Faults that act only on some sizes, some data or one field must not pass.

use galilei_checker::Symmetry::{Boost, CellShift, Reflection, Units};
use galilei_checker::{
    Cause, Check, Claim, Dimension, FieldCoverage, Kind, Limits, Problem, Quantity, Role, Scheme,
    Solution, Verdict, equations,
};
use galilei_schemes::named;

use crate::harness::Folder;
use crate::spoilt::{altered, seeds, spoilt};

/// Burgers' equation with its advection multiplied by a factor, which a change of u's unit gives.
fn advected(factor: fn(&Problem) -> f64) -> Check<impl Scheme> {
    altered(
        "ftcs",
        move |problem| {
            let factor = factor(problem);
            problem.fields["u"].iter_mut().for_each(|u| *u *= factor)
        },
        move |problem, solution| {
            solution.fields["u"].iter_mut().for_each(|u| *u /= factor(problem))
        },
    )
}

#[test]
fn a_fault_on_some_sizes_fails_and_the_sizes_are_named() {
    let on_odd_sizes = advected(|problem| if problem.cells() % 2 == 1 { 1.2 } else { 1.0 });
    let mut check = on_odd_sizes.only([Boost]);
    for seed in seeds() {
        check = check.seed(seed);
        let boost = check.run().unwrap().findings.remove(0);
        assert!(
            boost.verdict == Verdict::Broken && boost.to_string().contains("only on odd sizes"),
            "{boost}"
        );
        assert_eq!(boost.diagnosis.unwrap().cause, Cause::GridSize);
        assert!(!check.replay(&boost.counterexample.unwrap()).unwrap().holds());
    }
}

#[test]
fn a_fault_on_wavy_data_alone_fails() {
    let has_two_crests = |problem: &Problem| {
        let u = &problem.fields["u"];
        let at = |index: usize| u[index % u.len()];
        (0..u.len()).filter(|&i| at(i + 1) > at(i).max(at(i + 2))).count() > 1
    };
    for seed in seeds() {
        let has_acted = std::sync::Mutex::new(false);
        let check = spoilt(|problem, u| {
            let loss = 5.0 * (problem.t1 - problem.t0) / problem.axes[0].length;
            if has_two_crests(problem) {
                *has_acted.lock().unwrap() = true;
                u.iter_mut().for_each(|u| *u /= 1.0 + loss * u.abs());
            }
        });
        let outcome = check.seed(seed).only([Boost]).run().unwrap();
        assert_eq!(outcome.findings[0].is_refuted(), *has_acted.lock().unwrap(), "{outcome}");
    }
}

#[test]
fn a_drift_on_odd_sizes_has_no_order_to_claim() {
    let drift = |problem: &Problem, solution: &mut Solution| {
        let (before, cells) = (solution.fields["q"].clone(), problem.cells());
        let reach = problem.parameters["kappa"] * (problem.t1 - problem.t0)
            / problem.axes[0].length
            / problem.axes[0].spacing();
        for i in (0..cells).filter(|_| cells % 2 == 1) {
            solution.fields["q"][i] -=
                reach * (before[(i + 1) % cells] - before[(i + cells - 1) % cells]);
        }
    };
    for seed in seeds() {
        let check = altered("heat", |_| {}, drift)
            .only([Reflection])
            .expect(Reflection, Claim::ConvergentAt(4.0));
        let outcome = check.seed(seed).run().unwrap();
        assert!(outcome.findings[0].is_refuted(), "{outcome}");
    }
}

#[test]
fn saved_cases_take_no_calls_from_a_quick_check() {
    let seam_and_floor = |_: &Problem, solution: &mut Solution| {
        let q = &mut solution.fields["q"];
        q[0] += 0.01 * (q[1] - q[0]);
        q.iter_mut().filter(|q| q.abs() < 1e-15).for_each(|q| *q *= 0.5);
    };
    for seed in seeds() {
        let folder = Folder::new();
        let check = altered("heat", |_| {}, seam_and_floor)
            .quick()
            .seed(seed)
            .counterexamples(folder.path("saved"));
        let [first, second] = [(); 2].map(|()| check.run().unwrap());
        assert!(
            [CellShift, Units]
                .iter()
                .all(|&symmetry| first.finding(symmetry).unwrap().is_refuted()),
            "{first}"
        );
        assert_eq!(first.findings, second.findings);
    }
}

#[test]
fn a_field_that_comes_back_constant_is_named_and_nothing_holds() {
    let dead = altered("fv-shallow-water", |_| {}, |_, solution| solution.fields["u"].fill(0.0));
    for outcome in [dead.run().unwrap(), dead.quick().run().unwrap()] {
        let mirror = outcome.finding(Reflection).unwrap();
        assert!(outcome.findings.iter().all(|finding| !finding.holds), "{outcome}");
        assert!(mirror.reason.as_ref().unwrap().contains("a constant for `u`"));
        assert_eq!(
            [mirror.fields["h"], mirror.fields["u"]],
            [FieldCoverage::Compared, FieldCoverage::Unchanged]
        );
        assert_eq!(outcome.to_string().matches("a constant for `u`").count(), 1, "{outcome}");
    }
}

#[test]
fn a_declaration_that_rules_out_boosts_is_named() {
    let (length, rate) = (Dimension::new(1, 0, 0), Dimension::new(0, -1, 0));
    let ruled_out = [
        (
            equations::burgers().parameter(Quantity::new("star", Kind::Position(0), length)),
            "`star`",
        ),
        (equations::burgers().parameter(Quantity::new("spin", Kind::Axial(2), rate)), "`spin`"),
        (equations::burgers().field(Quantity::scalar("bed", length).role(Role::Static)), "`bed`"),
        (equations::burgers().without(Boost, "it has a drag"), "it has a drag"),
    ];
    for (equation, culprit) in ruled_out {
        let ftcs = named("ftcs").unwrap();
        let solver = |problem: &Problem| {
            let mut plain = problem.clone();
            (plain.fields, plain.static_fields) =
                ([("u", problem.fields["u"].clone())].into_iter().collect(), Vec::new());
            ftcs.solve(&plain)
        };
        let outcome = Check::new(equation, solver).quick().run().unwrap();
        let [left] = &outcome.left_out[..] else { panic!("{outcome}") };
        assert!(left.symmetry == Boost && left.reason.contains(culprit), "{outcome}");
        assert!(outcome.to_string().contains("1 symmetry was left out: boost."));
    }
    assert!(altered("heat", |_| {}, |_, _| {}).run().unwrap().left_out.is_empty());
    let outside_only = spoilt(|_, _| {}).expect(Boost, Claim::Exact).only([Units]).run().unwrap();
    assert!(outside_only.left_out[0].reason.contains("`only`"));
}

#[test]
fn a_quick_check_crosses_mach_one_both_ways() {
    for name in ["fv-euler", "fv-shallow-water"] {
        for (sign, seed) in seeds().flat_map(|seed| [(1.0, seed), (-1.0, seed)]) {
            let equation = named(name).unwrap().equation().clone();
            let in_a_sonic_point = |problem: &Problem, solution: &mut Solution| {
                let (u, waves) = (&problem.fields["u"], equation.wave_speed(problem));
                if u.iter().any(|u| sign * u > waves) && u.iter().any(|u| sign * u < 0.0) {
                    solution.fields["u"]
                        .iter_mut()
                        .filter(|u| sign * **u > 0.0)
                        .for_each(|u| *u *= 1.001);
                }
            };
            let outcome = altered(name, |_| {}, in_a_sonic_point)
                .quick()
                .only([Reflection])
                .seed(seed)
                .run()
                .unwrap();
            assert!(outcome.findings[0].is_refuted(), "{outcome}");
        }
    }
}

#[test]
fn a_branch_for_dry_cells_is_mirrored_within_the_declared_range() {
    // Only a threshold that is a power of ten is found if nothing else shows that it is there.
    let at_a_shore = |dry: f64, is_lopsided: bool| {
        altered(
            "fv-shallow-water",
            |_| {},
            move |problem, solution| {
                let (h, cells) = (&problem.fields["h"], problem.cells());
                for i in (0..cells).filter(|&i| h[i] < dry) {
                    let [left, right] = [cells - 1, 1].map(|offset| h[(i + offset) % cells] >= dry);
                    if right || (left && !is_lopsided) {
                        solution.fields["u"][i] *= 0.9;
                    } else if dry != 1e-14 {
                        solution.fields["u"][i] *= 0.8;
                    }
                }
            },
        )
        .only([Reflection])
    };
    for (dry, seed) in seeds().flat_map(|seed| [(1e-14, seed), (3e-7, seed)]) {
        assert!(
            at_a_shore(dry, true).seed(seed).run().unwrap().findings[0].is_refuted(),
            "{dry}, seed {seed}"
        );
        assert!(at_a_shore(dry, false).seed(seed).run().unwrap().holds());
    }
    assert!(at_a_shore(1e-14, true).unit_range(1e6).run().unwrap().holds());
    assert!(
        at_a_shore(1e-14, true)
            .limits(Limits::default().range("h", 1e-9, 10.0))
            .run()
            .unwrap()
            .holds()
    );
}

#[test]
fn a_defect_that_is_too_large_for_truncation_error_is_refined_by_whole_runs() {
    for (size, by_short_runs) in [(1e3, true), (3e6, false)] {
        let second_order = spoilt(|problem, u| {
            let (cells, length) = (u.len() as f64, problem.axes[0].length);
            let diffused = problem.parameters["nu"] * (problem.t1 - problem.t0) / (length * length);
            let gain = size * diffused / (cells * cells) * u.iter().sum::<f64>() / cells;
            u.iter_mut().for_each(|u| *u += gain);
        });
        let boost = second_order.only([Boost]).run().unwrap().findings.remove(0);
        assert!(boost.holds && boost.by_short_runs == by_short_runs, "{boost}");
    }
}
