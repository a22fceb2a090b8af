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

/// The same, with no network but loopback, as MPI needs, and with the programs beside this Python.
pub fn isolated_xtask(python: &Path, arguments: &[&str]) -> Result<Command> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders =
        python.parent().map(PathBuf::from).into_iter().chain(std::env::split_paths(&path));
    let mut command = Command::new(root(".ci/isolated"));
    command.arg(std::env::current_exe()?).args(arguments);
    command.env("NO_COLOR", "1").env("PATH", std::env::join_paths(folders)?);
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

/// The released solvers, one on each line with its version.
pub fn pinned_peers() -> Result<String> {
    let path = root("examples/python/requirements.txt");
    std::fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}

/// A quiet command of this Python's pip.
pub fn pip(python: &Path, action: &str) -> Command {
    let mut command = Command::new(python);
    command.args(["-m", "pip", action, "--quiet"]);
    command
}

/// The Python of a virtual environment in this folder, which is emptied if the requirements change.
pub fn python_with(folder: &str, requirements: &str) -> Result<PathBuf> {
    let (python, stamp) = (root(folder).join("bin/python"), root(folder).join("installed.txt"));
    if !python.exists() || std::fs::read_to_string(&stamp).ok().as_deref() != Some(requirements) {
        eprintln!(
            "Installing other people's solvers into {folder}. This takes a few minutes, and needs gfortran."
        );
        output(Command::new("python3").args(["-m", "venv", "--clear"]).arg(root(folder)), &[0])?;
        output(pip(&python, "install").args(requirements.lines()), &[0])?;
        std::fs::write(stamp, requirements)?;
    }
    Ok(python)
}

/// The Python of a virtual environment under target/, with the pinned peers and Galilei's package.
pub fn peer_python() -> Result<PathBuf> {
    let python = python_with("target/peers", &pinned_peers()?)?;
    output(pip(&python, "install").arg(root(".")), &[0])?;
    Ok(python)
}
