//! Steady problems, complex, carried and interchangeable fields, blocks, and more or longer cases.
//! The zoo has the faults of each; these are about what is sent, refused and saved.

use std::sync::Mutex;

use galilei_checker::BoundaryKind::{Fixed, Periodic, Slip};
use galilei_checker::{
    Check, Claim, Counterexample, Dimension, Equation, Limits, Outcome, Problem, Quantity, Scheme,
    Shape, Solution, SolveError, Symmetry, equations,
};

use crate::harness::{Folder, fixture};
use crate::spoilt::{seeds, specimen};

fn built_in(name: &str, dimensions: usize) -> Equation {
    equations::named(name, dimensions).unwrap()
}

/// It halves every field.
fn halving(problem: &Problem) -> Result<Solution, SolveError> {
    let solution = Solution::new(
        problem.fields.map(|values| values.iter().map(|value| 0.5 * value).collect::<Vec<_>>()),
    );
    Ok(match &problem.particles {
        Some(particles) => solution.at_positions(particles.positions.clone()),
        None => solution,
    })
}

fn requests(
    equation: Equation,
    declare: impl FnOnce(Check<&dyn Scheme>) -> Check<&dyn Scheme>,
) -> Vec<Problem> {
    let sent = Mutex::new(Vec::new());
    let solver = |problem: &Problem| {
        sent.lock().unwrap().push(problem.clone());
        halving(problem)
    };
    declare(Check::new(equation, &solver as &dyn Scheme)).run().unwrap();
    sent.into_inner().unwrap()
}

fn checked(outcome: &Outcome) -> Vec<&str> {
    outcome.findings.iter().map(|finding| finding.symmetry.name()).collect()
}

#[test]
fn a_steady_problem_has_no_time_and_is_never_singular() {
    let outcome = specimen("grid: steady, with ends of any kind").check(0).run().unwrap();
    assert!(!checked(&outcome).contains(&"time-shift") && outcome.left_out.is_empty(), "{outcome}");
    for seed in seeds() {
        let held = requests(built_in("poisson", 2), |check| {
            check.boundaries([Periodic, Slip, Fixed]).seed(seed)
        });
        assert!(held.iter().all(Problem::has_a_fixed_end) && held[0].steps == 1);
        let stretched =
            requests(built_in("poisson", 2), |check| check.stretched([0, 1]).seed(seed));
        let on_a_mesh =
            requests(built_in("poisson", 2), |check| check.mesh(Shape::Triangles).seed(seed));
        for problem in [&stretched[0], &on_a_mesh[0]] {
            let plain_mean = problem.fields["f"].iter().sum::<f64>() / problem.cells() as f64;
            assert!(problem.mean_of("f").abs() < 1e-15 && plain_mean.abs() > 1e-6);
        }
    }
}

#[test]
fn a_solver_that_is_declared_steady_must_follow_its_source_and_not_its_guess() {
    let reason = |solver: &dyn Scheme| {
        let outcome = Check::new(built_in("poisson", 1), solver).run().unwrap();
        assert!(outcome.findings.iter().all(|finding| !finding.holds), "{outcome}");
        outcome.findings[0].reason.clone().unwrap()
    };
    let unconverged = |problem: &Problem| {
        Ok(Solution::new([(
            "q",
            problem.fields["q"]
                .iter()
                .zip(&problem.fields["f"])
                .map(|(q, f)| 0.5 * q + f)
                .collect(),
        )]))
    };
    assert!(reason(&unconverged).contains("depends on the initial data"));
    let fixed = |problem: &Problem| -> Result<Solution, SolveError> {
        Ok(Solution::new([("q", (0..problem.cells()).map(|i| (i as f64).sin()).collect())]))
    };
    assert!(reason(&fixed).contains("whatever the static fields, the parameters and the ends"));
    let sourceless = |problem: &Problem| {
        Ok(Solution::new([(
            "q",
            fixed(problem)?.fields["q"].iter().map(|q| q * problem.parameters["kappa"]).collect(),
        )]))
    };
    let outcome =
        Check::new(built_in("poisson", 1), sourceless).only([Symmetry::SpaceShift]).run().unwrap();
    assert!(
        !outcome.holds() && outcome.to_string().contains("ignores the static field `f`"),
        "{outcome}"
    );
}

#[test]
fn a_faint_steady_result_is_judged_against_itself_and_not_against_the_guess() {
    let faint = |problem: &Problem| {
        let (f, n) = (&problem.fields["f"], problem.cells());
        Ok(Solution::new([("q", (0..n).map(|i| 1e-15 * (f[i] + 0.01 * f[(i + 1) % n])).collect())]))
    };
    let outcome =
        Check::new(built_in("poisson", 1), faint).only([Symmetry::Reflection]).run().unwrap();
    assert!(outcome.findings[0].is_refuted(), "{outcome}");
}

#[test]
fn fixed_ends_keep_to_their_limit_in_every_frame() {
    let conductivity = Quantity::positive("k", Dimension::NONE).role(galilei_checker::Role::Static);
    let limits = Limits::default().range("fixed-value", 0.0, 0.0);
    for problem in requests(built_in("heat", 2).field(conductivity), |check| {
        check.boundaries([Fixed]).limits(limits.clone())
    }) {
        assert!(problem.ends().all(|end| end.values["q"] == 0.0 && end.values["k"] > 0.0));
    }
    let outcome = Check::new(built_in("burgers", 2), halving)
        .boundaries_on(1, [Fixed])
        .limits(limits)
        .quick()
        .run()
        .unwrap();
    assert!(
        outcome
            .left_out
            .iter()
            .any(|left| left.symmetry == Symmetry::Boost && left.reason.contains("`fixed-value`")),
        "{outcome}"
    );
}

#[test]
fn new_symmetries_run_only_when_they_are_declared_or_named() {
    let run = |check: Check<_>| checked(&check.quick().run().unwrap()).join(" ");
    let mhd = || Check::new(built_in("mhd", 1), halving);
    assert!(run(mhd()).ends_with("composite"));
    assert!(run(mhd().expect(Symmetry::Exchange, Claim::Exact)).ends_with("composite exchange"));
    assert!(run(Check::new(built_in("schrodinger", 1), halving)).ends_with("composite phase"));
}

#[test]
fn the_counts_of_cases_steps_particles_and_cells_are_kept() {
    for count in [1, 3, 40] {
        let mut lengths: Vec<_> =
            requests(equations::heat(), |check| check.cases(count).only([Symmetry::CellShift]))
                .iter()
                .map(|problem| problem.axes[0].length as f32)
                .collect();
        lengths.sort_by(f32::total_cmp);
        lengths.dedup();
        assert_eq!(lengths.len(), count);
    }
    assert!(
        requests(equations::advection(), |check| check.steps(500).only([Symmetry::Reflection]))
            .iter()
            .all(|problem| problem.steps >= 500)
    );
    assert!(
        requests(built_in("heat", 2), |check| check.block(5))
            .iter()
            .flat_map(Problem::shape)
            .all(|cells| cells >= 10 && cells % 5 == 0)
    );
    for (count, kind) in
        [(10, galilei_checker::BoundaryKind::Open), (30, Periodic), (400, Periodic)]
    {
        let sent = requests(built_in("n-body", 3), |check| {
            check.boundaries([kind]).particle_count(count).only([Symmetry::Renumbering])
        });
        assert!(sent.iter().all(|problem| 3 * problem.cells().abs_diff(count) <= count));
    }
}

#[test]
fn bodies_are_not_run_for_long_enough_to_fall_together() {
    let heavy = built_in("n-body", 3)
        .parameter(Quantity::positive("G", Dimension::new(3, -2, -1)).fixed(1e4));
    let problem = &requests(heavy, |check| check.quick())[0];
    let spacing = problem.particles.as_ref().unwrap().volumes[0].cbrt();
    let fall = 1e4 * 2.0 / spacing.powi(2) * (problem.t1 - problem.t0).powi(2) / 2.0;
    assert!(fall < 0.1 * spacing && fall > 1e-4 * spacing, "{fall}");
}

#[test]
fn declarations_that_contradict_each_other_are_refused_with_the_cause() {
    let folder = Folder::new();
    for (settings, flags, cause) in [
        ("", "--equation euler --interchangeable rho,p", "one kind, dimension and role"),
        ("", "--equation mhd --interchangeable v,w", "`--expect exchange=exact`"),
        ("", "--equation heat --interchangeable q,qq", "did you mean `q`"),
        ("", "--equation heat --interchangeable q", "two fields or more"),
        ("", "--equation heat --only phase", "no field is declared `complex`"),
        ("", "--equation heat --expect exchange=exact", "`--interchangeable`"),
        ("", "--equation poisson --only time-shift", "it is steady"),
        ("", "--equation heat --block 0", "`--block` must be from 1"),
        ("", "--equation heat --block 16 --sizes 16,24", "two or more whole blocks"),
        ("", "--equation heat --cases 0", "`--cases` is 0"),
        ("", "--equation heat --steps 0", "`--steps` is 0"),
        ("", "--equation n-body --particle-count 1", "from 2"),
        (
            "fields.m = { dimension = {}, carried = true }",
            "--equation heat",
            "`--particles` is not declared",
        ),
        (
            "fields.f = { dimension = {}, source = true }",
            "--equation heat",
            "only a steady problem",
        ),
        ("fields.u = { complex = true }", "--equation burgers", "cannot be positive, a velocity"),
        ("parameters.kappa = { complex = true }", "--equation heat", "only a field can be complex"),
        (
            "limits.fixed-value = 0",
            "--equation shallow-water --boundaries fixed",
            "`h` must stay above zero",
        ),
        ("staggered = { psi_re = 'x' }", "--equation schrodinger", "staggered alike"),
    ] {
        folder.write("galilei.toml", settings);
        folder.run(&format!("check {flags} -- @ none")).says(2, &[cause]);
    }
}

#[cfg(unix)]
#[test]
fn both_wire_forms_send_the_parts_of_a_complex_field() {
    let folder = Folder::new();
    folder.write("keep", "cp \"$1\" first; exit 1");
    let first = |flags: &str| {
        folder
            .run(&format!("check --protocol files {flags} -- sh keep {{request}} {{reply}}"))
            .says(2, &[]);
        folder.read("first")
    };
    let request: serde_json::Value =
        serde_json::from_str(&first("--equation schrodinger")).unwrap();
    assert_eq!(request["complex"], serde_json::json!(["psi"]));
    assert!(
        request["fields"].as_object().unwrap().len() == 2 && request["fields"]["psi_im"].is_array()
    );
    let text = first("--equation schrodinger --request-format text");
    assert!(
        text.starts_with("request 1 ")
            && text.contains("\npsi_re\n")
            && text.contains("\npsi_im\n"),
        "{text}"
    );
    assert!(!first("--equation wave").contains("complex"));
    // An equation of the user's own keeps a name that is now built in too.
    folder.write("galilei.toml", "equation = 'wave'\nfields.p = { dimension = {} }");
    assert!(!first("").contains("q_t"));
    folder.write(
        "galilei.toml",
        "equation = 'wave'\nfields.q = [0, 1]\nfields.p = { dimension = {} }",
    );
    assert!(first("").contains("q_t"));
}

/// One fault of each new kind, and the file that holds its counterexample.
const SAVED: [(&str, &str); 6] = [
    ("steady", "grid: steady, with zero a whole cell from one end"),
    ("phase", "grid: |ψ|² from the real part alone"),
    ("exchange", "grid: the last tracer misses its correction"),
    ("across", "grid: one polarisation is 1% slower"),
    ("block", "grid: the first block is not filtered"),
    ("bodies", "particles: thirty bodies with no images along z"),
];

#[test]
fn counterexamples_of_format_3_open_whole_and_replay() {
    for (file, name) in SAVED {
        let (specimen, path) = (specimen(name), fixture(&format!("format-3/{file}.json")));
        let found = specimen
            .check(0)
            .only([specimen.fault.unwrap().0])
            .run()
            .unwrap()
            .findings
            .remove(0)
            .counterexample
            .unwrap();
        assert_eq!(serde_json::to_value(&found).unwrap()["format"], 3);
        let (saved, text) =
            (Counterexample::load(&path).unwrap(), std::fs::read_to_string(&path).unwrap());
        assert_eq!(
            serde_json::to_value(&saved).unwrap(),
            serde_json::from_str::<serde_json::Value>(&text).unwrap()
        );
        let replayed = specimen.bare_check(0).replay(&saved).unwrap();
        assert!(replayed.findings[0].is_refuted(), "{replayed}");
    }
}
