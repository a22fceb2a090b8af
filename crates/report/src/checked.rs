use galilei_checker::{Finding, Outcome};
use galilei_core::text::printable;

/// One scheme's results.
pub struct Checked {
    pub outcome: Outcome,
    /// What follows the file's name in a `galilei replay` command, if one can start the solver.
    pub replay_arguments: Option<String>,
}

impl Checked {
    /// The evidence of a finding, with the command that replays it.
    pub(crate) fn details(&self, finding: &Finding) -> Vec<(&'static str, String)> {
        finding
            .details()
            .into_iter()
            .chain(self.replay(finding).map(|command| ("replay", command)))
            .collect()
    }

    pub(crate) fn replay(&self, finding: &Finding) -> Option<String> {
        let file = finding.saved.as_ref()?.display().to_string();
        Some(printable(
            format!("galilei replay {} {}", quoted(&file), self.replay_arguments.as_ref()?)
                .trim_end(),
        ))
    }

    /// "euler, 2-D"
    pub(crate) fn equation(&self) -> String {
        let Outcome { equation, dimensions, .. } = &self.outcome;
        if *dimensions == 1 { equation.clone() } else { format!("{equation}, {dimensions}-D") }
    }

    pub(crate) fn headline(&self, finding: &Finding) -> String {
        format!(
            "{}: {} is {} (claimed: {})",
            self.outcome.scheme,
            finding.symmetry,
            finding.summary(),
            finding.claim
        )
    }
}

/// A word as a POSIX shell needs it.
pub fn quoted(word: &str) -> String {
    let plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=:,+@".contains(c));
    if plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
