use galilei_checker::Finding;

use crate::{Channel, Checked, Paper};

/// The results of one command.
pub struct Report {
    /// The command line that reproduces it.
    pub command: String,
    /// The text of the galilei.toml that it read; empty if there was none.
    pub settings: String,
    pub seed: u64,
    pub checks: Vec<Checked>,
    pub paper: Option<Paper>,
    pub channel: Option<Channel>,
}

impl Report {
    /// Of one solver.
    pub fn of(check: Checked, command: String, settings: String) -> Self {
        Self {
            command,
            settings,
            seed: check.outcome.seed,
            checks: vec![check],
            paper: None,
            channel: None,
        }
    }

    pub fn holds(&self) -> bool {
        self.checks.iter().all(|check| check.outcome.holds())
    }

    pub(crate) fn findings(&self) -> impl Iterator<Item = (&Checked, &Finding)> {
        self.checks
            .iter()
            .flat_map(|check| check.outcome.findings.iter().map(move |finding| (check, finding)))
    }

    pub(crate) fn failures(&self) -> impl Iterator<Item = (&Checked, &Finding)> {
        self.checks.iter().flat_map(|check| {
            check.outcome.failures().into_iter().map(move |finding| (check, finding))
        })
    }

    /// Among several schemes, each note is given once, with the names of those that it is about.
    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let mut notes: Vec<(&String, Vec<&str>)> = Vec::new();
        for Checked { outcome, .. } in &self.checks {
            for note in &outcome.notes {
                match notes.iter_mut().find(|(known, _)| *known == note) {
                    Some((_, schemes)) => schemes.push(&outcome.scheme),
                    None => notes.push((note, vec![&outcome.scheme])),
                }
            }
        }
        notes.into_iter().map(|(note, schemes)| match self.checks.len() {
            1 => note.clone(),
            _ => format!("{note} ({})", schemes.join(", ")),
        })
    }

    pub(crate) fn solver_calls(&self) -> usize {
        self.checks.iter().map(|check| check.outcome.solver_calls).sum()
    }

    pub(crate) fn conclusion(&self) -> String {
        match (self.failures().count(), self.findings().count()) {
            (0, 0) => "No claim was checked".into(),
            (0, 1) => "The claim holds".into(),
            (0, all) => format!("All {all} claims hold"),
            (_, 1) => "The claim does not hold".into(),
            (1, all) => format!("1 of {all} claims does not hold"),
            (failed, all) => format!("{failed} of {all} claims do not hold"),
        }
    }
}
