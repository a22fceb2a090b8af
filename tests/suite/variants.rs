//! Options that must not change the result.

use crate::harness::{Folder, fixture};

const SOLVER: &str = "--protocol files --env THIN_HALO={blocks} -- @ files json {request} {reply}";

#[test]
fn a_failure_names_the_value_that_the_request_and_the_environment_carried() {
    let folder = Folder::new();
    let check = |values| {
        folder.run(&format!("check --equation burgers --quick --only variant --expect variant=bitwise --variant blocks={values} {SOLVER}"))
    };
    check("1,3").says(0, &["exact, bitwise"]);
    check("1,3,2").says(1, &["blocks = 2, in place of 1"]);
}

#[test]
fn a_saved_variant_replays_without_its_declaration() {
    let folder = Folder::new();
    std::fs::copy(fixture("format-2/variant.json"), folder.path("saved.json")).unwrap();
    folder.run(&format!("replay saved.json {SOLVER}")).says(1, &["blocks = 2"]);
    folder.run("replay saved.json -- @ none").says(0, &[]);
}

#[test]
fn the_file_declares_variants_too_and_bad_ones_are_refused() {
    let folder = Folder::new();
    let check = |table: &str| {
        folder.write("galilei.toml", format!("equation = 'burgers'\n[variants]\n{table}"));
        folder.run("check --only variant -- @ none")
    };
    check("restart = [false, true]\nbuild = ['debug', 'fast']").says(0, &["exact, bitwise"]);
    check("ranks = [1]").says(2, &["two values or more"]);
    check("ranks = [1, 1]").says(2, &["a value twice"]);
    check("reply = [1, 2]").says(2, &["stands for a path"]);
    check("").says(2, &["variant"]);
}

#[test]
fn a_placeholder_that_is_nearly_an_option_is_refused_wherever_it_stands() {
    let folder = Folder::new();
    folder.write("built.toml", "command = ['true']\nbuild = ['touch', 'built-{rank}']");
    let scheme = "check --equation burgers --only variant --variant ranks=1,2";
    for (line, place) in [
        (format!("{scheme} -- @ none {{rank}}"), "the command"),
        (format!("{scheme} --env N={{rank}} -- @ none"), "the environment"),
        (format!("{scheme} --config built.toml"), "the build"),
        ("check --openfoam case -- solver {rank}".into(), "the command"),
        ("check --openfoam case --launcher run-{rank}".into(), "--launcher"),
        ("check --openfoam case --launcher run-{ranks}-{rank}".into(), "--launcher"),
    ] {
        folder.run(&line).says(2, &[&format!("{place} has `{{rank}}`"), "did you mean `{ranks}`?"]);
    }
    assert!(!folder.path("built-{rank}").exists());
    folder.run(&format!("{scheme} -- @ none {{print}} {{}} ${{rank}} {{ranks}}")).says(0, &[]);

    std::fs::copy(fixture("format-2/variant.json"), folder.path("saved.json")).unwrap();
    folder.run("replay saved.json -- @ none {block}").says(2, &["did you mean `{blocks}`?"]);
}
