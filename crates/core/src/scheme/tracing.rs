//! Asking for the source line at which two frames part.

use serde::{Deserialize, Serialize};

use crate::problem::Problem;
use crate::text::printable;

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
    /// Its file or, if the solver has no line information, its program or library.
    pub file: String,
    /// Its number, from 1. It is 0 if the solver has no line information.
    pub line: usize,
    /// The function that it is in.
    pub function: String,
    /// Its text, if the file can be read.
    pub text: String,
    /// Whether it does for the other side or axis what the likeliest line does.
    pub is_twin: bool,
    /// Whether no line stands out, so that this is only among the likeliest.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_doubtful: bool,
    /// Where that function was called from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub caller: Option<String>,
    /// The number there that stayed the same when the units changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant: Option<f64>,
}

impl SourceLine {
    /// With nothing known but its place.
    #[doc(hidden)]
    pub fn new(file: String, line: usize, function: String) -> Self {
        let text = String::new();
        Self {
            file,
            line,
            function,
            text,
            is_twin: false,
            is_doubtful: false,
            caller: None,
            constant: None,
        }
    }

    /// Its file and number, and its function.
    #[doc(hidden)]
    pub fn place(&self) -> String {
        match self.line {
            0 if self.function.is_empty() => format!("a function with no name ({})", self.file),
            0 => format!("{} ({})", self.function, self.file),
            line => format!("{}:{line}, in {}", self.file, self.function),
        }
    }
}

/// The likeliest lines first, or else why there are none and how to go on.
pub type Located = Result<Vec<SourceLine>, String>;

/// Why a boost or an oblique turn has no line.
pub const NOT_TRACEABLE: &str = "under this symmetry even sound lines give other numbers, so none \
    can be blamed. Step through both frames of the counterexample";

/// With all that came from the solver made safe to print.
pub fn printable_lines(located: Located) -> Located {
    let mut lines = located.map_err(|why| printable(&why))?;
    for line in &mut lines {
        let texts = [&mut line.file, &mut line.function, &mut line.text];
        for text in texts.into_iter().chain(&mut line.caller) {
            *text = printable(text);
        }
    }
    Ok(lines)
}
