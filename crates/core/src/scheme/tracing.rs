//! Asking a solver that can trace itself for the source line at which two frames part.

use serde::{Deserialize, Serialize};

use crate::problem::Problem;

/// How the numbers of a sound computation in one frame are like those in the other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Likeness {
    /// Each has the same mantissa.
    Rescaled,
    /// Each is the same, or greater by one of these.
    Shifted {
        /// What the change of frame adds.
        amounts: Vec<f64>,
    },
    /// Each magnitude is made somewhere in the other run too.
    Renumbered {
        /// Whether sides or axes trade places, so that a line has a twin.
        has_twins: bool,
    },
}

/// Two frames to trace.
#[derive(Clone, Debug, PartialEq)]
pub struct Tracing {
    /// The problem in the original frame, and in the other.
    pub frames: [Problem; 2],
    /// What to compare.
    pub likeness: Likeness,
    /// Relative differences below this are noise.
    pub tolerance: f64,
}

/// A line of a solver's source.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SourceLine {
    /// Its file.
    pub file: String,
    /// Its number, from 1.
    pub line: usize,
    /// The function that it is in.
    pub function: String,
    /// The statement that starts there.
    pub text: String,
    /// Whether it does for the other side or axis what the likeliest line does.
    pub is_twin: bool,
}

/// The likeliest lines first, or else why there are none and how to go on.
pub type Located = Result<Vec<SourceLine>, String>;

/// For a solver that cannot trace itself.
pub fn cannot_trace() -> Located {
    Err("only Python code can be traced: end its adapter with `galilei.serve(solve)`. For \
         compiled code, run the saved case in a debugger"
        .into())
}
