//! The C and Fortran templates must read each kind of request to its end.

use anyhow::Result;

use crate::tools::{output, xtask};

const KINDS: [&str; 3] = [
    "--equation mhd --dimensions 3 --staggered --stretched y --boundaries slip,fixed --solver-tolerance 1e-6",
    "--equation shallow-water --dimensions 2 --mesh quads --boundaries no-slip,fixed",
    "--equation euler --dimensions 2 --particles --boundaries periodic,open",
];

/// With its sample scheme cut out, a template hands back what it was sent, which the checker sees.
pub fn hand_back_what_they_read(language: &str, file: &str) -> Result<bool> {
    let folder = tempfile::tempdir()?;
    output(xtask(&["galilei", "init", language])?.current_dir(&folder), &[0])?;
    let source = std::fs::read_to_string(folder.path().join(file))?;
    let mut is_in_the_sample = false;
    let without_it = source.lines().filter(|line| {
        let is_a_mark = line.contains("YOUR SOLVER") || line.contains("--------");
        is_in_the_sample ^= is_a_mark;
        !is_in_the_sample
    });
    std::fs::write(folder.path().join(file), without_it.collect::<Vec<_>>().join("\n"))?;
    for flags in KINDS {
        let mut check = xtask(&["galilei", "check", "--quick"])?;
        let report = output(check.args(flags.split(' ')).current_dir(&folder), &[0, 1])?;
        if !report.contains("returns its input unchanged") {
            return Ok(false);
        }
    }
    Ok(true)
}
