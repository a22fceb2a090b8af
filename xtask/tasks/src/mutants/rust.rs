//! Builds a copy of the built-in schemes with one file replaced, as `cargo test` would: with line
//! information, and not optimised.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use anyhow::Result;
use galilei_solvers::locked;

use super::installed::{Installed, SCHEMES};
use super::kernels::File;
use crate::tools::{output, root};

const COPY: &str = "target/mutants/rust";

const MANIFEST: &str = r#"
[workspace]

[package]
name = "galilei-schemes"
edition = "2024"

[dependencies]
galilei-core.path = "../../../crates/core"
galilei-solvers.path = "../../../crates/solvers"
multiversion = "0"
realfft = { version = "3", default-features = false }

[profile.dev.package."*"]
opt-level = 1
debug = "line-tables-only"
"#;

/// It serves the scheme that is named. With a second argument, it solves one problem and exits.
const PROGRAM: &str = r#"
use std::io::{BufRead, Write};

use galilei_core::{Problem, Scheme, Solution, SolveError};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let scheme = galilei_schemes::named(&std::env::args().nth(1).ok_or("name a scheme")?)?;
    if std::env::args().count() > 2 {
        let problem = scheme.reference().ok_or("it has no reference")?.problem(12);
        return Ok(scheme.solve(&problem).map(drop)?);
    }
    // A blow-up is passed on as it is, since an error in words would count as a crash.
    let scheme = |problem: &Problem| match scheme.solve(problem) {
        Err(SolveError::BlowUp { .. }) => {
            Ok(Solution::new(problem.fields.iter().map(|(name, given)| (name, vec![f64::NAN; given.len()]))))
        }
        result => result,
    };
    for line in std::io::stdin().lock().split(b'\n') {
        std::io::stdout().write_all(&galilei_solvers::answer(&scheme, &line?))?;
    }
    Ok(())
}
"#;

/// There is one copy, so that each build starts from the last.
static BUILDING: Mutex<()> = Mutex::new(());

/// `None` if the compiler refuses the text.
pub fn program(installed: &Installed, file: &File, text: &str) -> Result<Option<PathBuf>> {
    let mut files =
        vec![("Cargo.toml".into(), MANIFEST.into()), ("src/main.rs".into(), PROGRAM.into())];
    gather(&root(SCHEMES), Path::new("src"), &mut files)?;
    files.retain(|(path, _)| *path != Path::new("src").join(file.path));
    files.push((Path::new("src").join(file.path), text.into()));
    files.sort();
    installed.cache.unless_refused(&files, "bin", |product| {
        let _one_at_a_time = locked(&BUILDING);
        for (path, text) in &files {
            write_if_changed(&root(COPY).join(path), text)?;
        }
        if !root(COPY).join("Cargo.lock").exists() {
            std::fs::copy(root("Cargo.lock"), root(COPY).join("Cargo.lock"))?;
        }
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["build", "--quiet", "--target-dir=target"]).current_dir(root(COPY));
        match output(&mut cargo, &[0]) {
            Ok(_) => {
                std::fs::copy(root(COPY).join("target/debug/galilei-schemes"), product).map(drop)?
            }
            Err(refusal) if refusal.to_string().contains("could not compile `galilei-schemes`") => {
            }
            Err(error) => return Err(error),
        }
        Ok(())
    })
}

fn gather(folder: &Path, name: &Path, files: &mut Vec<(PathBuf, String)>) -> Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (path, name) = (entry.path(), name.join(entry.file_name()));
        if path.is_dir() {
            gather(&path, &name, files)?;
        } else {
            files.push((name, std::fs::read_to_string(path)?));
        }
    }
    Ok(())
}

fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if std::fs::read_to_string(path).ok().as_deref() != Some(text) {
        path.parent().map(std::fs::create_dir_all).transpose()?;
        std::fs::write(path, text)?;
    }
    Ok(())
}
