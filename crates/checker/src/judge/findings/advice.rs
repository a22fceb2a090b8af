use std::fmt;

use serde::{Deserialize, Serialize};

/// What to declare next, after a check whose claims do not all hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Advice {
    /// What was seen, what was tried and how that came out, and where the lines go.
    pub text: String,
    /// The settings to add, in the form in which the user gave the others.
    pub lines: Vec<String>,
    /// Whether a check was made with all of them.
    pub tried: bool,
    /// Whether they claim less than before, so that a failure stays true outside that claim.
    pub weaker: bool,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "advice: {}", self.text)?;
        self.lines.iter().try_for_each(|line| write!(f, "\n    {line}"))
    }
}
