//! Source lines in C, C++ and Fortran, and in OpenFOAM.
#![cfg(target_arch = "x86_64")]

use std::collections::BTreeSet;

use super::cavity::cavity;
use super::shell::{isolated_folder, output, run};
use crate::harness::Folder;
use crate::source_lines::{CHECK, leads, spoil, suspects};

const LEVELS: [&str; 3] = ["-O0", "-O2", "-O3 -march=native -ffp-contract=fast"];
const FLOOR_IN_C: [&str; 2] = ["fabs(right));", "fabs(right)) + 1e-6;"];

/// A file, its compiler, a change that breaks `units`, and one that breaks `reflection`.
const LANGUAGES: [(&str, &str, [&str; 2], [&str; 2]); 3] = [
    ("burgers.c", "gcc -w", FLOOR_IN_C, ["- half[next]", "- 0.9 * half[next]"]),
    (
        "burgers.cpp",
        "g++ -pthread",
        ["std::abs(right));", "std::abs(right)) + 1e-6;"],
        ["- half[(i + 1) % n]", "- 0.9 * half[(i + 1) % n]"],
    ),
    (
        "burgers.f90",
        "gfortran",
        ["abs(right))", "abs(right)) + 1d-6"],
        ["- cshift(half, 1)", "- 0.9d0*cshift(half, 1)"],
    ),
];

fn locate(folder: &Folder, symmetry: &str, solver: &str) -> Vec<serde_json::Value> {
    suspects(&run(folder, &format!("galilei {CHECK} --only {symmetry} --format json {solver}")))
}

fn with_a_floor() -> (Folder, u64) {
    let folder = isolated_folder();
    // It is large enough to show in single precision too.
    let line = spoil(&folder, "burgers.c", FLOOR_IN_C[0], "fabs(right)) + 1e-3;");
    (folder, line)
}

#[test]
#[ignore = "needs compilers for C, C++ and Fortran"]
fn the_line_is_named_in_each_language_at_each_level_of_optimisation() {
    for (file, compiler, floor, lopsided) in LANGUAGES {
        for level in LEVELS {
            for (symmetry, [sound, spoilt]) in [("units", floor), ("reflection", lopsided)] {
                let folder = isolated_folder();
                let line = spoil(&folder, file, sound, spoilt);
                output(&folder, &format!("{compiler} -g {level} {file} -o solver -lm"));
                let found = locate(&folder, symmetry, "-- ./solver");
                assert!(leads(&found, line), "{file}:{line} {level} {symmetry}: {found:#?}");
                assert_eq!(found[0]["constant"] == 1e-6, symmetry == "units", "{found:#?}");
            }
        }
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_wrong_index_in_a_copy_and_a_wrong_bound_of_a_loop_are_among_the_suspects() {
    let loop_over_cells = "0; i < n; i++)\n        u[i] -=";
    let skipping_one = loop_over_cells.replacen('0', "1", 1);
    for [sound, spoilt] in [["f[0] = f[n];", "f[0] = f[n - 1];"], [loop_over_cells, &skipping_one]]
    {
        for level in &LEVELS[..2] {
            let folder = isolated_folder();
            let line = spoil(&folder, "burgers.c", sound, spoilt);
            output(&folder, &format!("gcc -w -g {level} burgers.c -o solver -lm"));
            let found = locate(&folder, "cell-shift", "-- ./solver");
            assert!(found.iter().any(|it| it["line"] == line), "{spoilt} {level}: {found:#?}");
        }
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn the_line_is_named_however_the_solver_is_built_and_started() {
    let (folder, line) = with_a_floor();
    let in_files = "--protocol files --request-format text --reply-format text";
    folder.write("run.sh", "cat | ./solver | cat");
    for (build, solver) in [
        ("-O2 -fopenmp", "-- env OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive ./solver"),
        ("-O2 -static", "-- sh run.sh"),
        ("-O2 -no-pie -fno-plt", "-- ./solver"),
        ("-O2 -gz -gdwarf-4 -fcf-protection", "-- ./solver"),
        ("-O3 -march=native -DREAL=float", "--precision f32 -- ./solver"),
        ("-shared -fPIC -o libsolver.so -lm; gcc -L. -lsolver -Wl,-rpath,.", "-- ./solver"),
        ("", &format!("{in_files} -- ./solver {{request}} {{reply}}")),
    ] {
        output(&folder, &format!("gcc -w -g burgers.c {build} -o solver -lm"));
        let check = if solver.contains("--protocol") {
            CHECK.replace("--protocol text", "")
        } else {
            CHECK.into()
        };
        let found = suspects(&run(
            &folder,
            &format!("galilei {check} --only units --format json {solver}"),
        ));
        assert_eq!(found[0]["line"], line, "{build}: {found:#?}");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn tracing_changes_no_bit_of_a_reply_and_leaves_nothing_running() {
    let (folder, _) = with_a_floor();
    output(
        &folder,
        &format!("gcc -w -g {} burgers.c -o solver -lm; cp /bin/sleep lingering", LEVELS[2]),
    );
    // Only a traced run keeps what it was sent and what it said. It starts a child that would outlive it.
    let script = "grep -q 'TracerPid:.0' /proc/$$/status && exec ./solver
        setsid $PWD/lingering 1000 >/dev/null 2>&1 &
        tee -a sent | ./solver | tee -a said";
    folder.write("run.sh", script);
    assert!(!locate(&folder, "units", "-- sh run.sh").is_empty());
    assert_eq!(folder.read("said").matches("reply").count(), 2);
    assert_eq!(output(&folder, "./solver < sent"), folder.read("said"));
    assert_eq!(output(&folder, "grep -ls \"$PWD/[l]ingering\" /proc/[0-9]*/cmdline || ls tmp"), "");
}

#[test]
#[ignore = "needs a C compiler"]
fn what_cannot_be_traced_says_why_and_keeps_its_verdict() {
    let (folder, _) = with_a_floor();
    output(
        &folder,
        "gcc -w -g burgers.c -o solver -lm; gcc $SOURCE/fixtures/lines/no_ptrace.c -o no_ptrace",
    );
    let refused = ["this system refuses ptrace", "SYS_PTRACE"];
    run(&folder, &format!("./no_ptrace galilei {CHECK} --only units -- ./solver"))
        .says(1, &refused);
    run(&folder, &format!("./no_ptrace galilei {CHECK} --only reflection -- ./solver"))
        .says(0, &refused);

    output(&folder, "gcc -w -g -mfpmath=387 burgers.c -o solver -lm");
    run(&folder, &format!("galilei {CHECK} --only units -- ./solver")).says(1, &["(x87)"]);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_run_that_is_too_long_is_traced_as_far_as_there_is_room() {
    let (folder, line) = with_a_floor();
    // Nine million operations after the solution, and only under the tracer, to keep the check quick.
    let busy = "if (system(\"grep -q 'TracerPid:.0' /proc/$PPID/status\")) \
        for (volatile double k = 0; k < 3e6; k++) if ((long)k % 100000 == 0) rand();";
    folder.write("burgers.c", folder.read("burgers.c").replace("free(u);", busy));
    output(&folder, "gcc -w -g burgers.c -o solver -lm");
    assert_eq!(locate(&folder, "units", "-- ./solver")[0]["line"], line);
    folder.write("burgers.c", folder.read("burgers.c").replace("- half[next]", "- half[i]"));
    output(&folder, "gcc -w -g burgers.c -o solver -lm");
    run(&folder, &format!("galilei {CHECK} --only reflection -- ./solver"))
        .says(1, &["too long to trace"]);
}

#[test]
#[ignore = "needs gcc and gcov"]
fn the_unreached_lines_are_those_of_gcov() {
    let folder = isolated_folder();
    spoil(&folder, "burgers.c", "f[0] = f[n];", "f[0] = f[n];\nif (courant > 1e300)\nf[0] /= 2;");
    output(
        &folder,
        "gcc -w -g burgers.c -o solver -lm; gcc -w --coverage burgers.c -o counting -lm",
    );
    let report =
        run(&folder, &format!("galilei {CHECK} --format json -- ./solver")).says(0, &[]).json();
    let stretches = report["unreached"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|it| it["lines"].as_array().unwrap());
    let ours: BTreeSet<u64> =
        stretches.flat_map(|it| it.as_array().unwrap()).flat_map(|it| it.as_u64()).collect();

    output(&folder, &format!("galilei {} -- ./counting", CHECK.replace("--locate", "")));
    let counted =
        output(&folder, "gcov --stdout counting-burgers.gcda | grep '#####' | cut -d: -f2");
    assert_eq!(ours, counted.split_whitespace().flat_map(str::parse).collect());
    assert_eq!(ours.len(), 3);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_pass_says_that_a_part_without_line_information_was_left_out() {
    let folder = isolated_folder();
    spoil(&folder, "burgers.c", "f[0] = f[n];", "f[0] = same(f[n]);");
    folder.write("same.c", "double same(double x) { return x > 1e300 ? 0 : 2 * x / 2; }");
    folder.write("same.h", "double same(double);");
    output(&folder, "gcc -c same.c; gcc -w -g -include same.h burgers.c same.o -o solver -lm");
    let said = ["no line information: 1 of the functions that ran, such as `same`"];
    run(&folder, &format!("galilei {CHECK} --quick -- ./solver")).says(0, &said);
}

#[test]
#[ignore = "needs a Fortran compiler"]
fn a_continued_statement_is_shown_whole() {
    let folder = isolated_folder();
    spoil(&folder, "burgers.f90", "speed = max", "speed = 1d-6 + &\nmax");
    output(&folder, "gfortran -g burgers.f90 -o solver");
    assert_eq!(
        locate(&folder, "units", "-- ./solver")[0]["text"],
        "speed = 1d-6 + &\nmax(abs(left), abs(right))"
    );
}

#[test]
#[ignore = "needs OpenFOAM"]
fn the_constant_that_breaks_the_units_of_icofoam_is_named() {
    let found = suspects(&run(
        &cavity(""),
        "galilei check --openfoam case --only units --locate --format json",
    ));
    assert_eq!(
        (&found[0]["line"], &found[0]["constant"]),
        (&0.into(), &1e-15.into()),
        "{found:#?}"
    );
    assert!(found[0].to_string().contains("fvcDdtPhiCoeff"), "{found:#?}");
}
