//! The parts of the README and the docs that come from real runs.

use anyhow::{Context, Result};
use galilei_checker::files::write_atomically;

use crate::tools::{output, root, xtask};

/// The change that docs/failures.md walks through.
pub const FAULTY_LINE: &str = "epsilon = 1e-6";
pub const FIXED_LINE: &str = "epsilon = 1e-6 * (max(q) - min(q)) ** 2 or 1.0";

const START: &str = "<!-- failure: cargo xtask readme -->\n```text\n";

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    output(
        xtask(&["galilei", "report", "--schemes=paper", "--out=."])?.current_dir(&folder),
        &[0],
    )?;
    std::fs::copy(folder.path().join("plots/cost-error.svg"), root("docs/cost-error.svg"))?;

    std::fs::copy(root("examples/walkthrough/weno.py"), folder.path().join("weno.py"))?;
    let mut check = xtask(&[
        "galilei",
        "check",
        "--equation=advection",
        "--only=units",
        "--",
        "python3",
        "weno.py",
    ])?;
    let printed = output(check.current_dir(&folder), &[1])?;
    let failure = printed
        .split("\n\n")
        .find(|part| part.starts_with("units:"))
        .context("the example no longer fails")?;
    for path in ["README.md", "docs/failures.md"].map(root) {
        let text = std::fs::read_to_string(&path)?;
        let parts = text
            .split_once(START)
            .and_then(|(before, rest)| Some((before, rest.split_once("```")?.1)));
        let (before, after) =
            parts.with_context(|| format!("{} has no place for the failure", path.display()))?;
        write_atomically(&path, format!("{before}{START}{failure}\n```{after}").as_bytes())?;
    }
    Ok(())
}
