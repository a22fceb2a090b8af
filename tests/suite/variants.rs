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
