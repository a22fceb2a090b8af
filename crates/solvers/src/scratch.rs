//! A fresh folder for each call.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use galilei_core::SolveError;

use crate::launch::with_text;
use crate::process::{is_interrupted, make_folder};
use crate::room::{cannot_write, unless_full};

/// The folder that holds them. It goes when it is dropped, unless a call has failed.
pub struct Scratch {
    folder: Arc<PathBuf>,
    next_call: AtomicU64,
    has_a_failure: OnceLock<()>,
}

impl Scratch {
    /// Makes it in this one.
    pub fn within(parent: &Path) -> io::Result<Self> {
        let make = || {
            std::fs::create_dir_all(parent)?;
            let folder = tempfile::Builder::new()
                .prefix("galilei-calls-")
                .tempdir_in(parent.canonicalize()?)?;
            Ok(folder.keep())
        };
        let folder = make_folder(make).map_err(|error| {
            let message = format!(
                "cannot make a folder in {}: {error}. Name another place with --scratch",
                parent.display()
            );
            io::Error::new(error.kind(), message)
        })?;
        Ok(Self { folder, next_call: 1.into(), has_a_failure: OnceLock::new() })
    }

    /// Makes a call, with its number and its folder. That is kept and named if the call fails,
    /// unless a full disk or an interrupt is the cause.
    pub fn call<T>(
        &self,
        call: impl FnOnce(u64, &Path) -> Result<T, SolveError>,
    ) -> Result<T, SolveError> {
        let number = self.next_call.fetch_add(1, Ordering::Relaxed);
        let folder = self.folder.join(number.to_string());
        let made = std::fs::create_dir(&folder).map_err(|error| cannot_write(&folder, error));
        let result = made.and_then(|()| match call(number, &folder) {
            result if is_interrupted() => result,
            result => unless_full(&folder, result),
        });
        let result = match result {
            Err(SolveError::Machine(why)) => Err(self.full(&why)),
            Err(error) if !is_interrupted() => {
                self.has_a_failure.get_or_init(|| ());
                let kept = |text| format!("{text}\nits folder is kept: {}", folder.display());
                return Err(with_text(error, kept));
            }
            result => result,
        };
        // What cannot go now is tried again at the end.
        std::fs::remove_dir_all(&folder).ok();
        result
    }

    fn full(&self, why: &str) -> SolveError {
        SolveError::Machine(format!(
            "the scratch disk, which holds {}, is full. Make room there, or name another place with --scratch\n{why}",
            self.folder.parent().unwrap_or(&self.folder).display()
        ))
    }

    /// Where the failed calls are, if there are any.
    pub fn note(&self) -> Option<String> {
        let folder = galilei_core::text::printable(&self.folder.display().to_string());
        self.has_a_failure
            .get()
            .map(|()| format!("the folders of the calls that failed are kept in {folder}"))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.has_a_failure.get().is_none() {
            std::fs::remove_dir_all(&*self.folder).ok();
        }
    }
}
