use galilei_checker::{Choice, Finding, Named, Outcome};
use galilei_core::text::{fingerprint, plain_name, printable, quoted};

/// What the files and the links of a finding are named by.
pub(crate) fn stem(scheme: &str, Finding { symmetry, configuration, .. }: &Finding) -> String {
    if configuration.is_empty() {
        return format!("{}-{symmetry}", plain_name(scheme));
    }
    // Values may be long, or differ only in what a name cannot have.
    format!(
        "{}-{:08x}-{symmetry}",
        plain_name(scheme),
        fingerprint(configuration.in_words().as_bytes())
    )
}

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

    /// "mine", or "mine with flux = roe"
    pub(crate) fn name_in(&self, configuration: &Named<Choice>) -> String {
        match configuration.is_empty() {
            true => self.outcome.scheme.clone(),
            false => format!("{} with {}", self.outcome.scheme, configuration.in_words()),
        }
    }

    pub(crate) fn headline(&self, finding: &Finding) -> String {
        format!(
            "{}: {} is {} (claimed: {})",
            self.name_in(&finding.configuration),
            finding.symmetry,
            finding.summary(),
            finding.claim
        )
    }
}
