//! Where a check's heartbeat goes. It is written without the GIL, which a solver may be holding.

use std::fs::File;
use std::io;

use galilei_checker::judge::Watch;
use pyo3::prelude::*;

/// Standard error as it is now, wherever that is sent later.
#[pyclass(frozen)]
pub(crate) struct Log(Option<File>);

#[pymethods]
impl Log {
    #[new]
    fn new() -> Self {
        Self(copy_of_standard_error().ok())
    }
}

impl Log {
    pub(crate) fn watch(&self) -> Watch {
        match self.0.as_ref().map(File::try_clone) {
            Some(Ok(file)) => Watch::writing_to(file),
            _ => Watch::writing_to(io::stderr()),
        }
    }
}

#[cfg(unix)]
fn copy_of_standard_error() -> io::Result<File> {
    std::os::fd::AsFd::as_fd(&io::stderr()).try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn copy_of_standard_error() -> io::Result<File> {
    std::os::windows::io::AsHandle::as_handle(&io::stderr()).try_clone_to_owned().map(File::from)
}
