//! Where a new process waits until the tracer has hold of it.
//!
//! A gate is a folder with two named pipes. The process writes its number to one, and goes on when
//! it can read a line from the other.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) const ARRIVALS: &str = "arrivals";
pub(crate) const PERMITS: &str = "permits";

/// The tracer and the caller would take each other's news of a process that both wait for. So the
/// caller's child is this shell, which is not traced.
const IN_BETWEEN: &str = r#""$@"; exit $?"#;

/// One process passes at a time.
pub struct Gate(pub(crate) PathBuf);

impl Gate {
    /// A command that runs this one, traced from its start.
    pub fn before(&self, command: &[OsString]) -> Vec<OsString> {
        let waiting =
            format!(r#"echo $$ > "$0/{ARRIVALS}" && read _ < "$0/{PERMITS}" && exec "$@""#);
        let shell = ["/bin/sh".into(), "-c".into(), waiting.into(), self.0.clone().into()];
        self.within(&[&shell, command].concat())
    }

    /// A command that runs this one, which is traced from when it calls [`Gate::pass`].
    pub fn within(&self, command: &[OsString]) -> Vec<OsString> {
        [&["/bin/sh", "-c", IN_BETWEEN, "galilei"].map(OsString::from), command].concat()
    }

    /// The command itself, whether or not it has been put behind a gate.
    pub fn behind(command: &[OsString]) -> &[OsString] {
        match command {
            [_, _, script, _, _, _, _, _, inner @ ..] if script == IN_BETWEEN => inner,
            _ => command,
        }
    }

    /// What [`Gate::pass`] must be given.
    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// Has this process traced from here on, by the one that started it.
    pub fn pass(folder: &Path) -> io::Result<()> {
        std::fs::write(folder.join(ARRIVALS), format!("{}\n", std::process::id()))?;
        File::open(folder.join(PERMITS))?.read_exact(&mut [0])
    }
}
