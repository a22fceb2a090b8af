//! Source lines, with nothing but Rust. `production::compiled` has the other languages.
#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

use std::process::Command;

use galilei_checker::{Check, Problem, Solution, SolveError, Symmetry, equations};
use serde_json::Value;

use crate::harness::{Folder, Run, fixture};

pub const CHECK: &str = "check --equation inviscid-burgers --protocol text --locate";

/// Writes a sound solver of `fixtures/lines` with one change. Gives the line of that change.
pub fn spoil(folder: &Folder, file: &str, sound: &str, spoilt: &str) -> u64 {
    let text = std::fs::read_to_string(fixture("lines").join(file)).unwrap();
    folder.write(file, text.replacen(sound, spoilt, 1));
    text[..text.find(sound).unwrap()].matches('\n').count() as u64 + 1
}

/// Those of the one symmetry that was checked.
#[track_caller]
pub fn suspects(run: &Run) -> Vec<Value> {
    let source = &run.says(1, &[]).json()["results"][0]["source"];
    source.as_array().unwrap_or_else(|| panic!("{}", run.out)).clone()
}

/// Whether the line is the first suspect, or its twin.
pub fn leads(suspects: &[Value], line: u64) -> bool {
    let is_leading = |(rank, found): &(usize, &Value)| *rank == 0 || found["is_twin"] == true;
    suspects.iter().enumerate().filter(is_leading).any(|(_, found)| found["line"] == line)
}

fn build(folder: &Folder, flags: &str) {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "burgers.rs"]).args(flags.split_whitespace());
    Run::of(rustc.current_dir(folder.path(""))).says(0, &[]);
}

#[test]
fn a_program_is_told_its_constant_and_its_twins_whether_or_not_it_is_optimised() {
    for flags in ["-g", "-g -O"] {
        let folder = Folder::new();
        let line = spoil(&folder, "burgers.rs", "right.abs());", "right.abs()) + 1e-6;");
        build(&folder, flags);
        let found =
            suspects(&folder.run(&format!("{CHECK} --only units --format json -- ./burgers")));
        assert_eq!((&found[0]["line"], &found[0]["constant"]), (&line.into(), &1e-6.into()));
        assert!(found[0]["text"].as_str().unwrap().ends_with("+ 1e-6;"), "{found:?}");
        assert!(found[0]["caller"].as_str().unwrap().contains("step"), "{found:?}");

        let line = spoil(&folder, "burgers.rs", "- half((i + 1) % n)", "- 0.9 * half((i + 1) % n)");
        build(&folder, flags);
        let found =
            suspects(&folder.run(&format!("{CHECK} --only reflection --format json -- ./burgers")));
        assert!(leads(&found, line) && leads(&found, line - 1) && found.len() <= 3, "{found:?}");
    }
}

#[test]
fn the_suspects_are_in_the_text_the_page_and_the_annotation_of_a_check_and_a_replay() {
    let folder = Folder::new();
    let line = spoil(&folder, "burgers.rs", "right.abs());", "right.abs()) + 1e-6; // <b>");
    build(&folder, "-g");
    let said =
        [&format!("burgers.rs:{line}, in "), "the constant 1e-6 does not change", "called from"];
    let run = folder.run(&format!("{CHECK} --only units --format github --out out -- ./burgers"));
    run.says(1, &said).says(1, &[&format!("burgers.rs,line={line},")]);
    let page = folder.read("out/index.html");
    assert!(said.iter().all(|words| page.contains(words)) && page.contains("// &lt;b&gt;"));

    let saved = run.out.split_whitespace().find(|word| word.ends_with(".json")).unwrap();
    folder.run(&format!("replay {saved} --protocol text --locate -- ./burgers")).says(1, &said);
}

#[test]
fn with_no_line_information_a_function_is_named_and_no_line_is_annotated() {
    let folder = Folder::new();
    spoil(&folder, "burgers.rs", "right.abs());", "right.abs()) + 1e-6;");
    build(&folder, "-C strip=debuginfo");
    let run = folder.run(&format!("{CHECK} --only units --format github -- ./burgers"));
    run.says(
        1,
        &["frames part  burgers::flux (", "the constant 1e-6", "with `-g`", "::error title="],
    );
}

#[test]
fn a_pass_lists_the_branch_that_no_case_took() {
    let folder = Folder::new();
    let line = spoil(&folder, "burgers.rs", "speed = 2.0 * left", "speed = 3.0 * left");
    build(&folder, "-g");
    let report =
        folder.run(&format!("{CHECK} --quick --format json -- ./burgers")).says(0, &[]).json();
    assert_eq!(report["unreached"].as_array().unwrap().len(), 1, "{report:#}");
    assert_eq!(report["unreached"][0]["lines"], serde_json::json!([[line]]));
    let said = [&format!("in burgers::flux: {line}\n"), "`--data shocks`"];
    folder.run(&format!("{CHECK} --quick -- ./burgers")).says(0, &said);
}

#[test]
fn a_fault_in_how_the_result_is_returned_gets_no_line() {
    let folder = Folder::new();
    spoil(&folder, "burgers.rs", "let values:", "u.swap(0, 1);\nlet values:");
    build(&folder, "-g");
    let run = folder.run(&format!("{CHECK} --only cell-shift -- ./burgers"));
    run.says(1, &["no line stands out", "replay --export"]);
    assert!(!run.out.contains("frames part  "), "{}", run.out);
}

#[test]
fn exported_frames_are_what_the_solver_is_sent() {
    let folder = Folder::new();
    spoil(&folder, "burgers.rs", "- half((i + 1) % n)", "- half(i)");
    build(&folder, "");
    let check = "check --equation inviscid-burgers --protocol text --only reflection -- ./burgers";
    let run = folder.run(check);
    let saved = run.out.split_whitespace().find(|word| word.ends_with(".json")).unwrap();
    folder.write("logging.sh", "tee -a sent | ./burgers");
    folder.run(&format!("replay {saved} --protocol text -- sh logging.sh")).says(1, &[]);
    folder.run(&format!("replay {saved} --protocol text --export frames")).says(0, &["wrote"]);
    let frames = ["original", "other"].map(|name| folder.read(&format!("frames/{name}-frame.txt")));
    assert_ne!(frames[0], frames[1]);
    for frame in frames {
        assert!(folder.read("sent").contains(frame.split_once('\n').unwrap().1), "{frame}");
    }

    folder.run(&format!("replay {saved} --export frames")).says(0, &["other-frame.json"]);
    let request: Value = serde_json::from_str(&folder.read("frames/other-frame.json")).unwrap();
    assert_eq!(request["equation"], "inviscid-burgers");
    folder.run(&format!("replay {saved} --export sent")).says(2, &["cannot make sent"]);
}

const LINE_OF_THE_FLOOR: usize = line!() as usize + 6;

fn heat(problem: &Problem, floor: f64) -> Result<Solution, SolveError> {
    let (n, h) = (problem.cells(), problem.axes[0].spacing());
    let mut q = problem.fields["q"].clone();
    let mut number = problem.dt() / (h * h);
    number *= problem.parameters["kappa"] + floor;
    if floor < 0.0 {
        number *= 2.0;
    }
    for _ in 0..problem.steps {
        let curvature = |i: usize| q[(i + n - 1) % n] + q[(i + 1) % n] - 2.0 * q[i];
        q = (0..n).map(|i| q[i] + number * curvature(i)).collect();
    }
    Ok(Solution::new([("q", q)]))
}

#[test]
fn each_check_of_a_test_is_told_the_lines_of_its_own_scheme() {
    let check = |floor: f64| {
        let check = Check::new(equations::heat(), move |problem: &Problem| heat(problem, floor));
        check.only([Symmetry::Units]).jobs(2).locate().run().unwrap()
    };
    let outcomes = [1e-7, 1e-5, 0.0].map(check);
    for (outcome, floor) in outcomes.iter().zip([1e-7, 1e-5]) {
        let first = outcome.findings[0].source.first().unwrap_or_else(|| panic!("{outcome}"));
        assert!(first.file.ends_with(file!()), "{first:?}");
        assert_eq!((first.line, first.constant), (LINE_OF_THE_FLOOR, Some(floor)));
    }
    let passed = outcomes[2].to_string();
    assert!(passed.contains(&format!("heat: {}\n", LINE_OF_THE_FLOOR + 2)), "{passed}");
}

#[test]
fn a_check_that_a_child_cannot_come_to_says_so() {
    let why_not = |floor: f64| {
        let check = Check::new(equations::heat(), move |problem: &Problem| heat(problem, floor));
        let outcome = check.only([Symmetry::Units]).locate().run().unwrap();
        outcome.findings[0].why_no_source.clone().unwrap()
    };
    let from_elsewhere = std::thread::spawn(move || why_not(1e-6)).join().unwrap();
    assert!(from_elsewhere.contains("only from the thread of a test"), "{from_elsewhere}");
    let never_the_same = why_not(1e-3 / f64::from(std::process::id()));
    assert!(never_the_same.contains("did not come to this check"), "{never_the_same}");
}
