//! A sound solver with awkward habits is not blamed, and no cause is named without an experiment.

use std::sync::atomic::{AtomicUsize, Ordering};

use galilei_checker::Symmetry::{Boost, CellShift, Reflection, TimeShift, Units, Variant};
use galilei_checker::{
    BoundaryKind, Cause, Check, Claim, Dimension, Finding, Kind, Problem, Quantity, Role, Scheme,
    Solution, SolveError, Verdict, equations,
};
use galilei_schemes::named;

use crate::spoilt::{altered, seeds, specimen, spoilt};

#[test]
fn any_call_may_fail_once_and_a_note_says_so() {
    let ftcs = named("ftcs").unwrap();
    let usual = spoilt(|_, _| {}).quick().run().unwrap();
    for failing in 0..usual.solver_calls {
        let calls = AtomicUsize::new(0);
        let solver = |problem: &Problem| match calls.fetch_add(1, Ordering::Relaxed) == failing {
            true => Err(SolveError::Failed("no licence".into())),
            false => ftcs.solve(problem),
        };
        let outcome = Check::new(equations::burgers(), solver).quick().run().unwrap();
        assert_eq!(outcome.findings, usual.findings);
        assert!(
            outcome.notes[0].starts_with("one call") && outcome.notes[0].ends_with("no licence"),
            "{outcome}"
        );
    }
}

#[test]
fn the_floor_follows_replies_in_single_precision_even_beside_a_static_field() {
    let ftcs = named("ftcs").unwrap();
    let equation =
        equations::burgers().field(Quantity::positive("drag", Dimension::NONE).role(Role::Static));
    let solver = |tilt: f64| {
        let ftcs = &ftcs;
        move |problem: &Problem| {
            let mut plain = problem.clone();
            (plain.fields, plain.static_fields) =
                ([("u", problem.fields["u"].clone())].into_iter().collect(), Vec::new());
            let mut solution = ftcs.solve(&plain)?;
            solution.fields["u"][0] *= 1.0 + tilt;
            for (u, drag) in solution.fields["u"].iter_mut().zip(&problem.fields["drag"]) {
                *u = f64::from((*u / drag) as f32);
            }
            Ok(solution)
        }
    };
    for seed in seeds() {
        let outcome = Check::new(equation.clone(), solver(0.0)).seed(seed).run().unwrap();
        assert!(outcome.holds() && outcome.notes[0].contains("single precision"), "{outcome}");
        assert!(outcome.findings.iter().all(|finding| finding.floor.unwrap() < 1e-6), "{outcome}");
        let faint =
            Check::new(equation.clone(), solver(1e-5)).seed(seed).only([CellShift]).run().unwrap();
        assert!(faint.findings[0].is_refuted(), "{faint}");
    }
}

#[test]
fn a_solver_that_keeps_its_field_in_single_precision_passes_undeclared() {
    let solver = |problem: &Problem| {
        let number =
            (problem.parameters["kappa"] * problem.dt() / problem.axes[0].spacing().powi(2)) as f32;
        let (mut q, n): (Vec<f32>, _) =
            (problem.fields["q"].iter().map(|&q| q as f32).collect(), problem.cells());
        for _ in 0..problem.steps {
            q = (0..n)
                .map(|i| q[i] + number * (q[(i + 1) % n] - 2.0 * q[i] + q[(i + n - 1) % n]))
                .collect();
        }
        Ok(Solution::new([("q", q.into_iter().map(f64::from).collect())]))
    };
    for seed in seeds() {
        let outcome = Check::new(equations::heat(), solver).seed(seed).run().unwrap();
        assert!(outcome.holds(), "{outcome}");
    }
}

#[test]
fn many_fixed_decimals_hold_to_those_digits_and_a_flush_to_zero_does_not() {
    for seed in seeds() {
        let printed =
            spoilt(|_, u| u.iter_mut().for_each(|u| *u = format!("{u:.17}").parse().unwrap()));
        let outcome = printed.seed(seed).run().unwrap();
        assert!(outcome.holds() && outcome.notes[0].contains("17 decimals"), "{outcome}");
        let flushed = spoilt(|_, u| u.iter_mut().filter(|u| u.abs() < 1e-9).for_each(|u| *u = 0.0));
        assert!(flushed.seed(seed).only([Units]).run().unwrap().findings[0].is_refuted());
    }
}

#[test]
fn a_solver_that_heeds_only_a_sign_or_a_mask_does_not_ignore_it() {
    let heat = named("heat").unwrap();
    let equation = equations::heat()
        .parameter(Quantity::new("outward", Kind::Vector(0), Dimension::NONE))
        .field(Quantity::scalar("mask", Dimension::NONE).role(Role::Static));
    let solver = |[heeds_the_sign, heeds_the_mask]: [bool; 2]| {
        let heat = &heat;
        move |problem: &Problem| {
            let (mut plain, n) = (problem.clone(), problem.cells());
            (plain.fields, plain.static_fields) =
                ([("q", problem.fields["q"].clone())].into_iter().collect(), Vec::new());
            let q = heat.solve(&plain)?.fields["q"].clone();
            let offset = if !heeds_the_sign {
                0
            } else if problem.parameters["outward"] > 0.0 {
                1
            } else {
                n - 1
            };
            let is_land = |i: usize| heeds_the_mask && problem.fields["mask"][i] > 0.0;
            Ok(Solution::new([(
                "q",
                (0..n).map(|i| if is_land(i) { 0.0 } else { q[(i + offset) % n] }).collect(),
            )]))
        }
    };
    for seed in seeds() {
        let run = |heeds| {
            Check::new(equation.clone(), solver(heeds)).seed(seed).only([Reflection]).run().unwrap()
        };
        assert!(run([true, true]).holds(), "{}", run([true, true]));
        assert!(run([false, true]).to_string().contains("ignores `outward`"));
        assert!(run([true, false]).to_string().contains("ignores the static field `mask`"));
    }
}

#[test]
fn a_small_defect_that_stays_in_a_solver_with_steps_of_its_own_names_the_tolerance() {
    let loses = |problem: &Problem, solution: &mut Solution| {
        let share = 1e-3 * (problem.t1 - problem.t0);
        solution.fields["u"].iter_mut().for_each(|u| *u -= share * *u);
    };
    let own_steps = |problem: &mut Problem| {
        problem.steps = 2 * equations::burgers().least_steps(&[], problem) as usize + 1
    };
    let open = altered("ftcs", own_steps, loses).only([Boost]).run().unwrap().findings.remove(0);
    assert!(
        open.verdict == Verdict::Inconclusive
            && open.to_string().contains("`.solver_tolerance(…)`"),
        "{open}"
    );
    assert_eq!(
        altered("ftcs", |_| {}, loses).only([Boost]).run().unwrap().findings[0].verdict,
        Verdict::Broken
    );
}

#[test]
fn an_error_of_the_first_step_is_neither_blamed_nor_taken_for_the_order() {
    // Smoothing the data once, as a first projection does, is a second-order error of a whole run.
    let smoothed = |problem: &mut Problem| {
        let (u, n) = (problem.fields["u"].clone(), problem.cells());
        let weight = |i: usize| {
            0.1 * (u[i] * problem.axes[0].length / problem.parameters["nu"] / 100.0).tanh().abs()
        };
        problem.fields["u"] = (0..n)
            .map(|i| u[i] + 4.0 * weight(i) * (u[(i + 1) % n] + u[(i + n - 1) % n] - 2.0 * u[i]))
            .collect();
    };
    let check = altered("spectral", smoothed, |_, _| {}).only([Boost]);
    let boost = check.run().unwrap().findings.remove(0);
    assert!(boost.holds && !boost.by_short_runs && boost.order.unwrap() > 1.8, "{boost}");
}

#[test]
fn a_unit_whose_range_was_not_searched_is_not_shown() {
    for seed in seeds() {
        // It fails in every unit of length and of time, which uses up the work, and in none of mass.
        let everywhere = |problem: &Problem, solution: &mut Solution| {
            let factor = 1.0 + 0.01 * (problem.axes[0].length.ln() + 2.0 * problem.dt().ln()).sin();
            solution.fields["p"].iter_mut().for_each(|p| *p *= factor);
            solution.fields["rho"][0] *= 1.001;
        };
        let check = altered("fv-euler", |_| {}, everywhere).seed(seed);
        for outcome in [check.run().unwrap(), check.quick().run().unwrap()] {
            let ranges = outcome.finding(Units).unwrap().exact_within.clone().unwrap_or_default();
            assert!(
                ranges.get("mass").is_none_or(|&[low, high]| low < 1e-8 && high > 1e8),
                "{outcome}"
            );
        }
    }
}

#[test]
fn refinement_stops_once_an_order_plainly_misses_its_claim() {
    for seed in seeds() {
        let check =
            spoilt(|_, _| {}).tolerance(1e-2).expect(Boost, Claim::ConvergentAt(8.0)).only([Boost]);
        let boost = check.seed(seed).run().unwrap().findings.remove(0);
        assert!(boost.is_refuted() && boost.refinement.len() <= 5, "{boost}");
    }
}

#[test]
fn shrinking_keeps_the_kind_of_failure() {
    let faint_unless_coarse =
        spoilt(|problem, u| u[0] *= if problem.cells() < 12 { 2.0 } else { 1.0 + 3e-5 });
    let roll = faint_unless_coarse.only([CellShift]).run().unwrap().findings.remove(0);
    assert!(
        roll.defect.unwrap() < 1e-4 && (12..=16).contains(&roll.counterexample.unwrap().shape()[0])
    );
}

#[test]
fn a_cause_follows_from_an_experiment_and_not_from_the_symmetry() {
    let ftcs = named("ftcs").unwrap();
    let refuses_negative_x = |problem: &Problem| match problem.axes[0].origin < 0.0 {
        true => Err(SolveError::Failed("x is negative".into())),
        false => ftcs.solve(problem),
    };
    let check = Check::new(equations::burgers(), refuses_negative_x).only([Reflection]);
    let cause = |finding: &Finding| finding.diagnosis.as_ref().unwrap().cause;
    assert_eq!(cause(&check.run().unwrap().findings[0]), Cause::AbsolutePosition);

    // A run that fails cannot show where the frames part.
    let refuses_a_variant = |problem: &Problem| match problem.variant["ranks"].count() {
        Some(1) => ftcs.solve(problem),
        _ => Err(SolveError::Failed("no second rank".into())),
    };
    let check = Check::new(equations::burgers(), refuses_a_variant)
        .variant("ranks", [1, 2])
        .only([Variant]);
    let variant = check.run().unwrap().findings.remove(0);
    assert_eq!((variant.verdict, cause(&variant)), (Verdict::Broken, Cause::Unknown));
    assert!(!variant.to_string().contains("likely cause"));
}

#[test]
fn blocks_are_blamed_along_the_axis_whose_edges_have_the_defect() {
    // The fault is where the edge of a block along y meets the ends of x.
    let at_the_corners = |problem: &Problem, solution: &mut Solution| {
        let (blocks, shape) = (problem.variant["blocks"].count().unwrap(), problem.shape());
        for column in [0, shape[0] - 1].into_iter().filter(|_| blocks > 1) {
            solution.fields["q"][column * shape[1] + shape[1] / blocks] += 0.01;
        }
    };
    for seed in seeds() {
        let check =
            altered("heat-2d", |_| {}, at_the_corners).variant("blocks", [1, 2]).only([Variant]);
        let text = check.seed(seed).run().unwrap().to_string();
        assert!(text.contains("along y, that is only at the edges of 2 equal blocks"), "{text}");
    }
}

#[test]
fn no_hint_advises_what_is_declared_already() {
    for name in [
        "grid: gravity points down the axis, whatever its sign",
        "grid: the left cell's width for the distance",
    ] {
        let specimen = specimen(name);
        let outcome = specimen.check(0).run().unwrap();
        let advice = if name.contains("gravity") {
            "if something has a direction"
        } else {
            "`.stretched(…)`"
        };
        assert!(!outcome.holds() && !outcome.to_string().contains(advice), "{outcome}");
    }
    let seam = spoilt(|_, u| u[0] *= 1.01).only([CellShift, TimeShift]);
    // A shard tries no advice, so it keeps the hint that a whole check rules out.
    let seam = seam.shard(2, 2);
    assert!(seam.run().unwrap().to_string().contains("`.boundaries(…)`"));
    let with_walls = seam.boundaries([BoundaryKind::Periodic, BoundaryKind::Open]);
    assert!(!with_walls.run().unwrap().to_string().contains("`.boundaries(…)`"));
}

#[test]
fn particles_on_a_grid_of_the_solvers_own_are_offered_a_claim_of_convergence() {
    // Each particle gains a little of the slope of u between the nodes of a grid with half as many cells.
    let solver = |problem: &Problem| {
        let particles = problem.particles.as_ref().unwrap();
        let (u, cells) = (&problem.fields["u"], problem.cells() / 2);
        let axis = galilei_core::domain::Domain::of(problem).spans()[0];
        let nodes_of = |particle: usize| {
            let at = ((particles.positions[particle][0] - axis.origin) / axis.length)
                .rem_euclid(1.0)
                * cells as f64;
            [(at as usize % cells, 1.0 - at.fract()), ((at as usize + 1) % cells, at.fract())]
        };
        let (mut sums, mut weights) = (vec![0.0; cells], vec![0.0; cells]);
        for (particle, u) in u.iter().enumerate() {
            for (node, weight) in nodes_of(particle) {
                sums[node] += weight * u;
                weights[node] += weight;
            }
        }
        let gathered = |particle| {
            nodes_of(particle)
                .iter()
                .map(|&(node, weight)| weight * sums[node] / weights[node])
                .sum()
        };
        Ok(Solution::new([("u", (0..u.len()).map(gathered).collect())])
            .at_positions(particles.positions.clone()))
    };
    for seed in seeds() {
        let check = Check::new(equations::inviscid_burgers(), solver)
            .particles()
            .only([CellShift])
            .seed(seed);
        let roll = check.run().unwrap().findings.remove(0);
        assert_eq!(roll.diagnosis.as_ref().unwrap().cause, Cause::OwnGrid, "{roll}");
        assert!(roll.to_string().contains("(Symmetry::CellShift, Claim::Convergent)"));
        let outcome = check.expect(CellShift, Claim::Convergent).run().unwrap();
        assert!(outcome.holds(), "{outcome}");
    }
}

#[test]
fn ghost_cells_in_a_reply_are_named_and_another_wrong_length_is_not_put_down_to_them() {
    for (more, are_ghosts) in [(4, true), (3, false)] {
        let error = spoilt(|_, u| u.extend(vec![0.0; more])).run().unwrap_err().to_string();
        assert_eq!(error.contains("ghost cells"), are_ghosts, "{error}");
    }
}
