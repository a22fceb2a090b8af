//! The advice that ends a check: what is tried, what is never explained away, and in whose words.

use std::sync::Mutex;

use galilei_checker::{
    Advice, BoundaryKind, Check, CheckError, Dialect, Equation, Limits, Problem, Scheme, Settings,
    Solution, SolveError, Symmetry, equations,
};

use crate::harness::Folder;
use crate::spoilt::{seeds, specimen, spoilt};

type Answer = Result<Solution, SolveError>;

/// Explicit heat conduction. `outside` gives the value beyond an end from those at it and at the other.
fn conduction(problem: &Problem, outside: fn(f64, f64) -> f64, round: fn(f64) -> f64) -> Answer {
    let (mut q, n) = (problem.fields["q"].clone(), problem.cells());
    let number = problem.parameters["kappa"] * problem.dt() / problem.axes[0].spacing().powi(2);
    for _ in 0..problem.steps {
        let padded = [&[outside(q[0], q[n - 1])], &q[..], &[outside(q[n - 1], q[0])]].concat();
        q = padded.windows(3).map(|s| round(s[1] + number * (s[0] + s[2] - 2.0 * s[1]))).collect();
    }
    Ok(Solution::new([("q", q)]))
}

fn periodic(problem: &Problem) -> Answer {
    conduction(problem, |_, other| other, |q| q)
}

fn insulated(problem: &Problem) -> Answer {
    conduction(problem, |own, _| own, |q| q)
}

/// It holds its ends at zero, and has no room for small values.
fn cold_and_single(problem: &Problem) -> Answer {
    let mut problem = problem.clone();
    problem.parameters["kappa"] *=
        f64::from((problem.axes[0].length as f32).powi(4).powf(0.25)) / problem.axes[0].length;
    conduction(&problem, |own, _| -own, |q| f64::from(q as f32))
}

#[track_caller]
fn advised<S: Scheme>(check: Check<S>) -> Advice {
    let outcome = check.run().unwrap();
    assert!(!outcome.holds(), "advice must not change a verdict: {outcome}");
    let advice = outcome.advice.clone().unwrap_or_else(|| panic!("no advice: {outcome}"));
    assert!(outcome.to_string().ends_with(advice.lines.last().unwrap()));
    advice
}

fn in_dialect<S: Scheme>(equation: Equation, scheme: S, dialect: Dialect) -> Check<S> {
    Check::with_settings(equation, scheme, Settings { dialect, ..Settings::default() })
}

#[test]
fn two_missing_declarations_come_as_one_piece_of_advice_that_then_passes() {
    for seed in seeds() {
        let check = || {
            Check::new(equations::heat(), cold_and_single)
                .boundaries([BoundaryKind::Fixed])
                .seed(seed)
        };
        let advice = advised(check());
        assert_eq!(
            advice.lines,
            [
                r#".limits(Limits::default().range("fixed-value", 0.0, 0.0))"#,
                ".precision(Precision::F32)"
            ],
            "{advice}"
        );
        assert!(
            advice.tried && advice.weaker && advice.text.contains("all 6 claims hold"),
            "{advice}"
        );
        let followed = check()
            .limits(Limits::default().range("fixed-value", 0.0, 0.0))
            .precision(galilei_checker::Precision::F32);
        assert!(followed.run().unwrap().holds());
    }
}

#[test]
fn the_lines_are_in_the_form_that_the_user_writes() {
    let keys = |tables: &[&str]| Dialect::Keys(tables.iter().map(|&table| table.into()).collect());
    let cold = |problem: &Problem| conduction(problem, |own, _| -own, |q| q);
    for (dialect, walls, zero) in [
        (Dialect::Python, r#"boundaries="slip","#, r#"limits={"fixed-value": 0.0},"#),
        (Dialect::Flags, "--boundaries slip", "limits.fixed-value = 0"),
        (keys(&[]), r#"boundaries = "slip""#, "limits.fixed-value = 0"),
        (
            keys(&["limits"]),
            r#"boundaries = "slip""#,
            "fixed-value = 0  # but this one goes under [limits]",
        ),
    ] {
        assert_eq!(
            advised(in_dialect(equations::heat(), insulated, dialect.clone())).lines,
            [walls]
        );
        assert_eq!(
            advised(in_dialect(equations::heat(), cold, dialect).boundaries([BoundaryKind::Fixed]))
                .lines,
            [zero]
        );
    }
}

#[test]
fn walls_are_a_weaker_claim_and_are_tried_without_sending_their_key() {
    let has_seen_the_key = Mutex::new(false);
    let solver = |problem: &Problem| {
        *has_seen_the_key.lock().unwrap() |= problem.axes[0].ends.is_some();
        insulated(problem)
    };
    let advice = advised(Check::new(equations::heat(), solver));
    assert!(advice.weaker && advice.text.contains("it has no `cell-shift`"), "{advice}");
    assert!(!*has_seen_the_key.lock().unwrap());
}

#[test]
fn a_faulty_wrap_is_not_put_down_to_walls() {
    for seed in seeds() {
        let leaky =
            |problem: &Problem| conduction(problem, |own, other| 0.9 * other + 0.1 * own, |q| q);
        let outcome = Check::new(equations::heat(), leaky).seed(seed).run().unwrap();
        assert!(
            !outcome.holds() && outcome.advice.is_none() && !outcome.to_string().contains("walls"),
            "{outcome}"
        );
    }
}

#[test]
fn a_narrower_range_of_units_is_a_weaker_claim_that_names_the_constant() {
    let flushed = || {
        spoilt(|_, u| u.iter_mut().filter(|u| u.abs() < 1e-9).for_each(|u| *u = 0.0))
            .only([Symmetry::Units])
    };
    let advice = advised(flushed());
    assert!(
        advice.weaker
            && advice.text.contains("That finding stands")
            && advice.text.contains("where |u| is"),
        "{advice}"
    );
    let factor: f64 =
        advice.lines[0].trim_start_matches(".unit_range(").trim_end_matches(')').parse().unwrap();
    assert!(factor >= 1e3 && flushed().unit_range(factor).run().unwrap().holds());
}

#[test]
fn a_steady_solver_a_staggered_one_and_one_in_blocks_are_recognised() {
    let steady = |problem: &Problem| {
        let [low, high] =
            problem.axes[0].ends.as_ref().unwrap().each_ref().map(|end| end.values["q"]);
        let n = problem.cells();
        Ok(Solution::new([(
            "q",
            (0..n).map(|i| low + (high - low) * (i as f64 + 0.5) / n as f64).collect(),
        )]))
    };
    assert_eq!(
        advised(Check::new(equations::heat(), steady).boundaries([BoundaryKind::Fixed])).lines,
        [".steady()"]
    );
    assert_eq!(advised(specimen("grid: light in a plane").bare_check(0)).lines, [".staggered()"]);
    let blocks = specimen("grid: tracers that are filtered at the edges of blocks");
    let advice = advised(
        blocks
            .bare_check(0)
            .limits(Limits::default().sizes([32, 64, 128]))
            .only([Symmetry::CellShift]),
    );
    assert!(advice.weaker && advice.lines == [".block(8)"], "{advice}");
}

#[test]
fn a_solver_that_returns_a_known_solution_of_time_is_not_told_that_it_is_steady() {
    let decaying = |problem: &Problem| {
        let (n, length) = (problem.cells(), problem.axes[0].length);
        let left = (-40.0 * problem.parameters["kappa"] * (problem.t1 - problem.t0)
            / length.powi(2))
        .exp();
        Ok(Solution::new([(
            "q",
            (0..n)
                .map(|i| left * (std::f64::consts::TAU * (i as f64 + 0.5) / n as f64).cos())
                .collect(),
        )]))
    };
    let outcome = Check::new(equations::heat(), decaying).run().unwrap();
    assert!(!outcome.holds() && outcome.advice.is_none(), "{outcome}");
}

#[test]
fn a_solver_that_stops_on_some_grids_or_blows_up_is_told_what_it_takes() {
    let fussy = |problem: &Problem| match problem.cells().is_power_of_two() {
        true => periodic(problem),
        false => Err(SolveError::Failed("bad size".into())),
    };
    let error = in_dialect(equations::heat(), fussy, Dialect::Flags).run().unwrap_err();
    assert!(
        matches!(error, CheckError::CannotRun { .. })
            && error.to_string().ends_with("--sizes powers-of-two"),
        "{error}"
    );
    let hasty = |problem: &Problem| {
        periodic(&problem.clone().with_parameter("kappa", 9.0 * problem.parameters["kappa"]))
    };
    let advice = advised(in_dialect(equations::heat(), hasty, Dialect::Flags));
    assert_eq!(advice.lines, ["step-rule.cfl = 0.1", "step-rule.limits.kappa = 0.05"]);
}

#[test]
fn advice_on_a_tolerance_says_that_it_was_not_tried() {
    let adaptive = |problem: &Problem| {
        assert!(problem.tolerance.is_none());
        let mut own = problem.clone();
        own.steps = 2000 + (problem.t0.abs() % 1.0 * 1000.0) as usize;
        periodic(&own)
    };
    let advice = advised(Check::new(equations::heat(), adaptive).only([Symmetry::TimeShift]));
    assert!(
        !advice.tried
            && advice.text.contains("has not been tried")
            && advice.lines == [".solver_tolerance(1e-8)"],
        "{advice}"
    );
}

/// A weaker claim says that it is one, and nothing else may make a faulty scheme pass.
#[test]
fn no_fault_in_the_zoo_is_explained_away() {
    let outcomes = galilei_zoo::all(0).into_iter().filter_map(|specimen| {
        let (symmetry, _) = specimen.fault?;
        specimen.check(0).only([symmetry]).quick().run().ok()
    });
    let advised: Vec<_> = outcomes
        .filter(|outcome| outcome.advice.as_ref().is_some_and(|advice| advice.tried))
        .collect();
    assert!(advised.len() > 5);
    for outcome in advised {
        assert!(outcome.advice.as_ref().unwrap().weaker, "{outcome}");
    }
}

#[test]
fn every_report_ends_with_the_advice_and_its_lines_can_be_pasted() {
    let folder = Folder::new();
    let command = "check --only units --out out -- @ flush";
    folder.write("galilei.toml", "equation = 'burgers'\n[step-rule]\ncfl = 0.3\n");
    let run = folder.run(command);
    let line = run.says(1, &["advice: "]).out.lines().last().unwrap().trim();
    assert!(line.starts_with("unit-range = 1e"), "{line}");
    for file in ["index.html", "summary.md", "report.json"] {
        assert!(folder.read(&format!("out/{file}")).contains(line), "{file}");
    }
    folder.write("galilei.toml", format!("{line}\n{}", folder.read("galilei.toml")));
    folder.run(command).says(0, &[]);
}

#[test]
fn messages_name_settings_in_the_form_that_the_user_writes() {
    for (dialect, expected) in [
        (Dialect::Rust, "`.particles()`"),
        (Dialect::Python, "`particles=True`"),
        (Dialect::Flags, "`--particles`"),
    ] {
        let error =
            in_dialect(equations::heat(), periodic, dialect).particle_count(9).run().unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn every_flag_in_a_message_has_a_form_in_python_and_in_rust() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("crates");
    let (mut folders, mut flags) =
        (vec![root.join("core/src"), root.join("checker/src")], Vec::new());
    while let Some(path) = folders.pop() {
        match path.read_dir() {
            Ok(entries) => folders.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let source = std::fs::read_to_string(path).unwrap();
                let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
                let quoted = code
                    .flat_map(|line| line.split("`--").skip(1))
                    .filter_map(|rest| rest.split_once('`'));
                flags.extend(
                    quoted
                        .filter(|(flag, _)| !flag.starts_with('{'))
                        .map(|(flag, _)| format!("`--{flag}`")),
                );
            }
        }
    }
    assert!(flags.len() > 10);
    for flag in flags {
        assert!(
            [Dialect::Rust, Dialect::Python]
                .iter()
                .all(|dialect| !dialect.spell(&flag).contains("--")),
            "{flag}"
        );
    }
}
