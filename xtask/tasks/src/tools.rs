//! Paths and programs that the tasks share.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// A path from the root of the repository.
pub fn root(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// This program again, with these arguments first.
pub fn xtask(arguments: &[&str]) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(arguments).env("NO_COLOR", "1");
    Ok(command)
}

/// The standard output of a command that must exit with one of these codes.
pub fn output(command: &mut Command, codes: &[i32]) -> Result<String> {
    let output =
        command.output().with_context(|| format!("cannot start {:?}", command.get_program()))?;
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    ensure!(
        output.status.code().is_some_and(|code| codes.contains(&code)),
        "{command:?}: {}\n{out}{err}",
        output.status
    );
    Ok(out)
}

/// The Python of a virtual environment under target/, with the pinned peers and Galilei's package.
pub fn peer_python() -> Result<PathBuf> {
    let (folder, requirements) = (root("target/peers"), root("examples/python/requirements.txt"));
    let (python, stamp, wanted) =
        (folder.join("bin/python"), folder.join("installed.txt"), std::fs::read(&requirements)?);
    if !python.exists() || std::fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        eprintln!(
            "Installing other people's solvers into target/peers. This takes a few minutes, and needs gfortran."
        );
        output(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&folder), &[0])?;
        output(
            Command::new(&python)
                .args(["-m", "pip", "install", "--quiet", "--requirement"])
                .arg(&requirements),
            &[0],
        )?;
        std::fs::write(stamp, wanted)?;
    }
    let mut install = Command::new(&python);
    output(install.args(["-m", "pip", "install", "--quiet"]).arg(root(".")), &[0])?;
    Ok(python)
}
