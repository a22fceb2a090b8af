//! Walls, staggering, stretching, vectors and three dimensions, as the checker treats them.

use std::sync::Mutex;

use galilei_checker::BoundaryKind::{Fixed, NoSlip, Open, Periodic, Slip};
use galilei_checker::Symmetry::{AxisSwap, CellShift, Reflection};
use galilei_checker::{
    Axis, Check, Dimension, Equation, Kind, Limits, Outcome, Problem, Quantity, Role, Scheme,
    Solution, SolveError, Symmetry, Verdict, equations,
};
use galilei_schemes::named;

use crate::harness::{Folder, fixture};
use crate::snapshots::claimed;
use crate::spoilt::specimen;

/// A built-in scheme that is given other problems than the checker sends.
fn behind(name: &str, change: impl Fn(&mut Problem) + Sync) -> impl Scheme {
    let scheme = named(name).unwrap();
    move |problem: &Problem| -> Result<Solution, SolveError> {
        let mut problem = problem.clone();
        change(&mut problem);
        scheme.solve(&problem)
    }
}

/// The same, with all that the scheme declares.
fn declared_behind(name: &str, change: impl Fn(&mut Problem) + Sync) -> Check<impl Scheme> {
    let scheme = named(name).unwrap();
    Check::new(scheme.equation().clone(), behind(name, change)).grids(scheme.grids().clone())
}

fn equation(name: &str, dimensions: usize) -> Equation {
    equations::named(name, dimensions).unwrap()
}

#[test]
fn staggered_data_has_no_discrete_divergence_in_any_frame() {
    let calls = Mutex::new(Vec::new());
    let watch = |problem: &mut Problem| {
        let (shape, mut largest) = (problem.shape(), 0.0_f64);
        let mut divergence = vec![0.0; problem.cells()];
        for (axis, name) in ["u", "v", "w"].into_iter().enumerate() {
            let (own, along) = (problem.shape_of(name), &problem.axes[axis]);
            for (cell, divergence) in divergence.iter_mut().enumerate() {
                let mut at =
                    [cell / shape[2] / shape[1], cell / shape[2] % shape[1], cell % shape[2]];
                let width = along.face(at[axis] + 1) - along.face(at[axis]);
                let value =
                    |[i, j, k]: [usize; 3]| problem.fields[name][(i * own[1] + j) * own[2] + k];
                let low = value(at);
                at[axis] = (at[axis] + 1) % own[axis];
                *divergence += (value(at) - low) / width;
                largest = largest.max((low / width).abs());
            }
        }
        // A far origin rounds the faces.
        calls.lock().unwrap().push(divergence.iter().all(|d| d.abs() < 1e-8 * largest));
    };
    let outcome = declared_behind("channel-3d", watch).quick().run().unwrap();
    // One call keeps the data and evens the cells, to see that the faces are heeded.
    let with_divergence = calls.lock().unwrap().iter().filter(|is_free| !**is_free).count();
    assert!(
        outcome.holds() && outcome.solver_calls > 20 && with_divergence == 1,
        "{with_divergence}: {outcome}"
    );
}

#[test]
fn a_solver_that_ignores_a_declared_feature_does_not_pass() {
    let is_open = |outcome: Outcome, words: &str| {
        let finding = &outcome.findings[0];
        assert!(
            finding.verdict == Verdict::Inconclusive && outcome.to_string().contains(words),
            "{outcome}"
        );
    };
    let periodic = behind("fv-shallow-water", |problem| problem.axes[0].ends = None);
    let told_of_walls = Check::new(equations::shallow_water(), periodic).boundaries([Slip]);
    is_open(told_of_walls.only([Reflection]).run().unwrap(), "treats x as periodic");

    type Ignore = fn(&mut Problem);
    let ignoring: [(&str, Ignore, &str); 5] = [
        ("fv-basin-2d", |p| p.parameters["f"] = 0.0, "ignores `f`"),
        ("fv-basin-2d", |p| p.fields["b"].fill(0.0), "the static field `b`"),
        (
            "fv-basin-2d",
            |p| p.ends_mut().filter(|end| end.kind == Slip).for_each(|end| end.kind = Open),
            "an `open` end",
        ),
        (
            "channel-2d",
            |p| p.ends_mut().flat_map(|end| end.values.values_mut()).for_each(|v| *v = 0.0),
            r#""wall-speed", 0.0, 0.0"#,
        ),
        (
            "channel-2d",
            |p| {
                let y = &p.axes[1];
                p.axes[1] =
                    Axis::uniform(y.cells(), y.origin, y.length).between(y.ends.clone().unwrap());
            },
            "the `faces`",
        ),
    ];
    for (name, ignore, words) in ignoring {
        let scheme = behind(name, ignore);
        let without_static_fields = |problem: &Problem| -> Result<Solution, SolveError> {
            let solution = scheme.solve(problem)?;
            Ok(Solution::new(solution.fields.into_iter().filter(|(name, _)| name != "b")))
        };
        let host = named(name).unwrap();
        let check =
            Check::new(host.equation().clone(), without_static_fields).grids(host.grids().clone());
        is_open(check.only([Reflection]).run().unwrap(), words);
    }
}

#[test]
fn walls_that_cannot_slide_are_sent_no_speed_and_no_boost() {
    let at_rest =
        |p: &mut Problem| assert!(p.ends().flat_map(|end| end.values.values()).all(|v| *v == 0.0));
    let outcome = Check::new(equation("navier-stokes", 2), behind("channel-2d", at_rest))
        .staggered()
        .boundaries_on(1, [NoSlip])
        .limits(Limits::default().range("wall-speed", 0.0, 0.0))
        .run()
        .unwrap();
    assert!(outcome.holds() && outcome.to_string().contains("the walls cannot slide"), "{outcome}");
}

#[test]
fn an_undeclared_feature_gets_its_declaration_as_a_hint() {
    let says = |outcome: Outcome, symmetry: Symmetry, hint: &str| {
        let finding = outcome.finding(symmetry).unwrap();
        assert!(!finding.holds && outcome.to_string().contains(hint), "{hint}: {outcome}");
    };
    let basin = |change: fn(&mut Problem)| {
        let scheme = behind("fv-basin-2d", move |p| {
            p.fields.set("b", vec![0.0; p.cells()]);
            change(p);
        });
        Check::new(equation("shallow-water", 2), scheme)
            .only([CellShift, Reflection])
            .run()
            .unwrap()
    };
    let walls = |p: &mut Problem| {
        p.axes[1].ends = Some([Slip, Slip].map(|kind| galilei_checker::Boundary::new(kind, [])))
    };
    says(basin(walls), CellShift, ".boundaries_on(1, [BoundaryKind::Slip])");
    says(basin(|p| p.parameters.set("f", 0.7)), Reflection, "`axial-z`");

    let staggered = behind("navier-stokes-2d", |p| {
        p.staggered = [("u", vec![0]), ("v", vec![1])].into_iter().collect()
    });
    let outcome = Check::new(equation("burgers", 2), staggered).only([Reflection]).run().unwrap();
    says(outcome, Reflection, ".staggered()");

    let stretched = |p: &Problem| -> Result<Solution, SolveError> {
        let (q, n) = (&p.fields["q"], p.cells());
        let width = |i: usize| {
            p.axes[0].spacing() * (1.0 + 0.3 * (std::f64::consts::TAU * i as f64 / n as f64).sin())
        };
        let rate = |i: usize| (q[(i + 1) % n] + q[(i + n - 1) % n] - 2.0 * q[i]) / width(i).powi(2);
        Ok(Solution::new([(
            "q",
            (0..n).map(|i| q[i] + p.dt() * p.parameters["kappa"] * rate(i)).collect(),
        )]))
    };
    says(
        Check::new(equations::heat(), stretched).only([CellShift]).run().unwrap(),
        CellShift,
        "`.stretched(…)`",
    );
}

#[test]
fn a_contradictory_declaration_is_refused_before_any_call() {
    let never = |_: &Problem| -> Result<Solution, SolveError> { unreachable!() };
    let (heat, burgers) =
        (|| Check::new(equations::heat(), never), || Check::new(equations::burgers(), never));
    let static_parameter = Quantity::scalar("k", Dimension::NONE).role(Role::Static);
    let long_position = Quantity::new("c", Kind::Position(0), Dimension::NONE);
    let cases = [
        (heat().boundaries([NoSlip]), "has no velocity field"),
        (heat().staggered(), "has no such field"),
        (heat().stretched([1]), "names the axis y"),
        (heat().boundaries_on(2, [Slip]), "names the axis z"),
        (heat().staggered_field("p", [0]), "field to stagger"),
        (burgers().boundaries([Slip]).only([Symmetry::Boost]), "no axis is periodic"),
        (burgers().limits(Limits::default().range("wall-speed", 1.0, 2.0)), "must hold 0"),
        (
            Check::new(equation("heat", 2), never).stretched([1]).only([AxisSwap]),
            "not both stretched",
        ),
        (
            Check::new(equations::heat().parameter(static_parameter), never),
            "only a field can be static",
        ),
        (Check::new(equations::heat().parameter(long_position), never), "must be length"),
    ];
    for (check, cause) in cases {
        let error = check.run().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_failure_names_its_place_and_keeps_only_the_features_that_it_needs() {
    let far_wall = specimen("grid: a channel whose far wall never slides");
    let finding = far_wall.check(0).only([Reflection]).run().unwrap().findings.remove(0);
    let (place, case) = (finding.place.unwrap(), finding.case.unwrap());
    assert!(place.starts_with("`u`, at the ") && place.contains(" y wall"), "{place}");
    assert!(!case.contains("stretched") && case.contains("no-slip"), "{case}");

    let anywhere = |p: &mut Problem| p.fields["w"].iter_mut().for_each(|w| *w *= 1.001);
    let finding =
        declared_behind("fv-euler-3d", anywhere).only([AxisSwap]).run().unwrap().findings.remove(0);
    let case = finding.case.unwrap();
    assert!(["slip", "open", "fixed"].iter().all(|kind| !case.contains(kind)), "{case}");
}

#[test]
fn in_three_dimensions_each_mirror_and_each_swap_is_tried_on_unequal_axes() {
    let shapes = Mutex::new(Vec::new());
    let record = |p: &mut Problem| {
        let origins: Vec<bool> = p.axes.iter().map(|axis| axis.origin < 0.0).collect();
        shapes.lock().unwrap().push((p.shape(), origins));
    };
    let check = declared_behind("navier-stokes-3d", record).only([Reflection, AxisSwap]);
    assert!(check.run().unwrap().holds());
    let shapes = shapes.lock().unwrap();
    assert!(shapes.iter().all(|(n, _)| n[0] != n[1] && n[1] != n[2] && n[0] != n[2]));
    for axis in 0..3 {
        assert!(shapes.iter().any(|(_, mirrored)| mirrored[axis]));
        let swapped = |shape: &Vec<usize>| {
            let mut shape = shape.clone();
            shape.swap(axis, (axis + 1) % 3);
            shape
        };
        assert!(
            shapes
                .iter()
                .any(|(shape, _)| shapes.iter().any(|(other, _)| *other == swapped(shape)))
        );
    }
}

#[test]
fn a_check_of_euler_in_three_dimensions_is_affordable() {
    for (is_quick, most_calls, most_work) in [(true, 32, 1_000_000), (false, 275, 50_000_000)] {
        let work = Mutex::new(0);
        let count = |p: &mut Problem| *work.lock().unwrap() += p.cells() * p.steps;
        let check = Check::new(equation("euler", 3), behind("fv-euler-3d", count));
        let outcome =
            galilei_zoo::score::untimed(|| if is_quick { check.quick() } else { check }.run())
                .unwrap();
        let work = work.into_inner().unwrap();
        println!("quick = {is_quick}: {} calls, {work} cell-steps", outcome.solver_calls);
        assert!(
            outcome.holds() && outcome.solver_calls <= most_calls && work <= most_work,
            "{work}: {outcome}"
        );
    }
}

#[test]
fn cases_mix_every_kind_at_every_end() {
    let seen = Mutex::new(std::collections::BTreeSet::new());
    let record =
        |p: &mut Problem| seen.lock().unwrap().extend(p.ends().map(|end| end.kind).enumerate());
    assert!(
        declared_behind("fv-euler-3d", record).only([Symmetry::TimeShift]).run().unwrap().holds()
    );
    for end in 0..6 {
        assert!(
            [Periodic, Slip, Open, Fixed]
                .iter()
                .all(|&kind| seen.lock().unwrap().contains(&(end, kind)))
        );
    }
}

#[test]
fn a_staggered_channel_code_needs_the_few_lines_that_the_docs_give() {
    let docs = std::fs::read_to_string(fixture("../docs/grids.md")).unwrap();
    let lines = docs.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(lines.lines().count() <= 6);
    let folder = Folder::new();
    folder.write("galilei.toml", lines);
    folder.run("check -- SERVE channel").says(0, &["convergent, order 2", "left out: axis-swap."]);
    assert!(
        claimed(&named("comoving-channel-2d").unwrap())
            .only([Symmetry::Boost])
            .run()
            .unwrap()
            .holds()
    );
}

#[test]
fn arrays_that_numpy_saved_are_checked_on_their_own_grid() {
    let folder = Folder::new();
    for name in ["plain", "compressed"] {
        folder.write("data.npz", std::fs::read(fixture(&format!("initial-{name}.npz"))).unwrap());
        let line = "check --equation burgers --dimensions 2 --initial data.npz --only axis-swap --format json";
        let report = folder
            .run(&format!("{line} -- SERVE fv-burgers"))
            .says(2, &["`inviscid-burgers`"])
            .err
            .clone();
        assert!(report.contains("12 × 8 cells, L = 3, H = 2"), "{report}");
        folder.run(&format!("{line} -- SERVE projection")).says(0, &["exact"]);
    }
    folder
        .run("check --equation heat --dimensions 2 --initial data.npz -- SERVE heat")
        .says(2, &["no array `q`"]);
    folder
        .run("check --equation burgers --initial data.npz -- SERVE ftcs")
        .says(2, &["the equation is 1-D"]);
}
