//! Installs the released solvers under target/mutants. Nothing there is changed afterwards.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::cache::Cache;
use super::mutation::Language;
use crate::tools::{output, pinned_peers, pip, python_with, root};

pub const SCHEMES: &str = "crates/schemes/src";
const ENVIRONMENT: &str = "target/mutants/python";

pub struct Installed {
    pub python: PathBuf,
    /// Inside the Python environment, so that it is emptied whenever that is installed anew.
    pub cache: Cache,
    site_packages: PathBuf,
    clawpack: PathBuf,
}

impl Installed {
    pub fn new(needs_clawpack: bool) -> Result<Self> {
        let python = python_with(ENVIRONMENT, &[pin("py-pde")?, pin("pyro-hydro")?].join("\n"))?;
        let ask = "import sysconfig; print(sysconfig.get_path('purelib'))";
        let site_packages = output(Command::new(&python).args(["-c", ask]), &[0])?.trim().into();
        let release = pin("clawpack")?;
        let clawpack = root("target/mutants").join(release.replace("==", "-"));
        if needs_clawpack && !clawpack.exists() {
            unpack(&python, &release, &clawpack)?;
        }
        let cache = Cache { folder: root(ENVIRONMENT).join("cache") };
        Ok(Self { python, cache, site_packages, clawpack })
    }

    /// Python is traced by Galilei's package.
    pub fn add_galilei(&self) -> Result<()> {
        output(pip(&self.python, "install").arg(root(".")), &[0]).map(drop)
    }

    pub fn source(&self, path: &str, language: Language) -> Result<String> {
        let path = match language {
            Language::Fortran => self.clawpack.join(path),
            Language::Python => self.site_packages.join(path),
            Language::Rust => root(SCHEMES).join(path),
        };
        std::fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

fn pin(package: &str) -> Result<String> {
    let is_it = |line: &&str| line.split_once("==").is_some_and(|(name, _)| name == package);
    let line = pinned_peers()?.lines().find(is_it).map(String::from);
    line.with_context(|| format!("{package} has no pinned version"))
}

/// Clawpack's Fortran is only in its source archive.
fn unpack(python: &Path, release: &str, folder: &Path) -> Result<()> {
    eprintln!("Fetching the source of {release}. pip builds it once, which takes a few minutes.");
    let scratch = tempfile::tempdir_in(root("target/mutants"))?;
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let mut download = pip(python, "download");
    // pip builds the archive only to read its metadata, so the build need not be optimised.
    download.envs([("CFLAGS", "-O0"), ("FFLAGS", "-O0")]);
    output(
        download.args(["--no-deps", "--no-binary=clawpack", release]).current_dir(&scratch),
        &[0],
    )?;
    output(
        Command::new("tar").args(["-xzf", &format!("{name}.tar.gz")]).current_dir(&scratch),
        &[0],
    )?;
    Ok(std::fs::rename(scratch.path().join(&*name), folder)?)
}
