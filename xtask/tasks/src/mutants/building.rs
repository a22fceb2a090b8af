//! Builds a kernel with one file replaced.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Context, Result};

use super::installed::Installed;
use super::kernels::{CLASSIC_STEP, File, Kernel};
use super::mutation::Language;
use super::rust;
use crate::tools::output;

/// A mutant that reads a variable before it is set must still give the same result each time.
const COMPILE: [&str; 6] = ["-c", "-g", "-O1", "-fPIC", "-finit-local-zero", "-w"];
const LINK: [&str; 2] = ["-shared", "-Wl,--no-undefined"];

static COMPILER_VERSION: LazyLock<Option<String>> =
    LazyLock::new(|| output(Command::new("gfortran").arg("--version"), &[0]).ok());

/// A kernel that is ready to run, mutated or not.
pub struct Build {
    pub kernel: &'static Kernel,
    pub file: &'static File,
    /// A module that stands in for the file, or a library or program that it is built into.
    pub product: PathBuf,
    /// The file, as a suspect in it is named.
    pub source: PathBuf,
}

impl Build {
    /// With `text` in place of `file`. `None` if the compiler refuses it.
    pub fn new(
        installed: &Installed,
        kernel: &'static Kernel,
        file: &'static File,
        text: &str,
    ) -> Result<Option<Self>> {
        let cached = |extension| installed.cache.text(text, extension);
        let (source, product) = match file.language() {
            Language::Python => (cached("py")?, Some(cached("py")?)),
            Language::Fortran => (cached("f90")?, library(installed, kernel, file, text)?),
            Language::Rust => (file.path.into(), rust::program(installed, file, text)?),
        };
        Ok(product.map(|product| Self { kernel, file, product, source }))
    }

    pub fn released(installed: &Installed, kernel: &'static Kernel) -> Result<Self> {
        let file = &kernel.files[0];
        Self::new(installed, kernel, file, &installed.source(file.path, file.language())?)?
            .with_context(|| format!("the unmutated {} cannot be built", kernel.label()))
    }

    /// What the scripts need to load it. The product's name is a hash, so these identify the build.
    pub fn arguments(&self) -> [OsString; 4] {
        let (kernel, product) = (self.kernel, self.product.clone());
        [kernel.solver.into(), kernel.name.into(), self.file.path.into(), product.into()]
    }
}

fn library(
    installed: &Installed,
    kernel: &Kernel,
    file: &File,
    text: &str,
) -> Result<Option<PathBuf>> {
    let mut objects = Vec::new();
    for path in CLASSIC_STEP.into_iter().chain([kernel.files[0].path]) {
        let released = installed.source(path, Language::Fortran)?;
        let source =
            installed.cache.text(if path == file.path { text } else { &released }, "f90")?;
        let Some(object) = gfortran(installed, &COMPILE, &[source], "o")? else { return Ok(None) };
        objects.push(object);
    }
    gfortran(installed, &LINK, &objects, "so")
}

/// What gfortran makes of these cached files.
fn gfortran(
    installed: &Installed,
    flags: &[&str],
    inputs: &[PathBuf],
    extension: &str,
) -> Result<Option<PathBuf>> {
    let version = COMPILER_VERSION.as_ref().context("Clawpack's kernels need gfortran")?;
    installed.cache.unless_refused((version, flags, inputs), extension, |path| {
        output(Command::new("gfortran").args(flags).args(inputs).arg("-o").arg(path), &[0, 1])
            .map(drop)
    })
}
