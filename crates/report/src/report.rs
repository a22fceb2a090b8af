use std::path::PathBuf;

use galilei_checker::{Advice, Finding, LeftOut, Named};

use crate::{Channel, Checked, Paper};

/// The results of one command.
pub struct Report {
    /// The command line that reproduces it.
    pub command: String,
    /// The text of the galilei.toml that it read; empty if there was none.
    pub settings: String,
    /// For a shard: a fingerprint of each file that it read, by its path.
    pub inputs: Named<String>,
    /// For merged shards: their files in `frames`, which their findings no longer have.
    pub frame_files: Vec<PathBuf>,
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
            inputs: Named::default(),
            frame_files: Vec::new(),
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

    /// Each item of the checks once. Among several schemes, it comes with the names of those that
    /// it is about, as words to put after it.
    pub(crate) fn gathered<T: PartialEq>(
        &self,
        items_of: impl Fn(&Checked) -> Vec<T>,
    ) -> Vec<(T, String)> {
        let mut items: Vec<(T, Vec<&str>)> = Vec::new();
        for check in &self.checks {
            for item in items_of(check) {
                match items.iter_mut().find(|(known, _)| *known == item) {
                    Some((_, schemes)) => schemes.push(&check.outcome.scheme),
                    None => items.push((item, vec![&check.outcome.scheme])),
                }
            }
        }
        let in_words = |schemes: Vec<&str>| match self.checks.len() {
            1 => String::new(),
            _ => format!(" ({})", schemes.join(", ")),
        };
        items.into_iter().map(|(item, schemes)| (item, in_words(schemes))).collect()
    }

    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let notes = self.gathered(|check| check.outcome.notes.clone());
        notes.into_iter().map(|(note, schemes)| note + &schemes)
    }

    /// Among several schemes, it would not say which it is for.
    pub(crate) fn advice(&self) -> Option<&Advice> {
        let [check] = &self.checks[..] else { return None };
        check.outcome.advice.as_ref()
    }

    pub(crate) fn solver_calls(&self) -> usize {
        self.checks.iter().map(|check| check.outcome.solver_calls).sum()
    }

    pub(crate) fn calls_in_words(&self) -> String {
        match self.solver_calls() {
            1 => "1 solver call".into(),
            calls => format!("{calls} solver calls"),
        }
    }

    /// The closing line: "All 7 claims hold. 1 symmetry was left out: boost."
    pub(crate) fn conclusion(&self) -> String {
        let left_out = self.checks.iter().flat_map(|check| &check.outcome.left_out);
        match LeftOut::in_words(left_out) {
            Some(left_out) => format!("{}. {left_out}", self.claims_in_words()),
            None => format!("{}.", self.claims_in_words()),
        }
    }

    /// Only a claim that is refuted "does not hold".
    fn claims_in_words(&self) -> String {
        let count = |is_it: fn(&Finding) -> bool| self.findings().filter(|(_, f)| is_it(f)).count();
        let (all, refuted) = (self.findings().count(), count(Finding::is_refuted));
        let open = count(|finding| !finding.holds) - refuted;
        let are_open = if open == 1 { "is open" } else { "are open" };
        let fail = if refuted == 1 { "does not hold" } else { "do not hold" };
        match (all, refuted, open) {
            (0, ..) => "No claim was checked".into(),
            (1, 0, 0) => "The claim holds".into(),
            (1, 0, _) => format!("The claim {are_open}"),
            (1, ..) => format!("The claim {fail}"),
            (_, 0, 0) => format!("All {all} claims hold"),
            _ if open == all => format!("All {all} claims {are_open}"),
            (_, 0, _) => format!("{open} of {all} claims {are_open}"),
            (_, _, 0) => format!("{refuted} of {all} claims {fail}"),
            _ => format!("{refuted} of {all} claims {fail}, and {open} {are_open}"),
        }
    }
}
