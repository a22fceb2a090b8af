//! One finding, held to its record.

use galilei_core::Verdict;

use super::comparing::{have_the_same_cases, is_stronger, regressions};
use super::record::Record;
use crate::judge::{Finding, LeftOut, Outcome};
use crate::settings::Settings;

pub(super) struct Held<'a> {
    pub(super) old: Option<&'a Record>,
    pub(super) new: Record,
    pub(super) asked: &'a Settings,
    /// Whether any symmetry of its configuration has one. A check without any must not pass.
    pub(super) has_a_verdict: bool,
}

impl Held<'_> {
    /// What was refused or cut short says nothing of the solver.
    fn can_be_recorded(&self, finding: &Finding) -> bool {
        self.has_a_verdict && !finding.was_cut_short()
    }

    /// A quick check sees less than a full one, so it replaces only what it has found to be worse.
    pub(super) fn to_accept(&self, finding: &Finding) -> Option<Record> {
        let sees_less = self.old.is_some_and(|old| {
            self.new.quick && !old.quick && self.weaknesses(old, finding).is_empty()
        });
        (self.can_be_recorded(finding) && !sees_less).then(|| self.new.clone())
    }

    fn weaknesses(&self, old: &Record, finding: &Finding) -> Vec<String> {
        let new = &self.new;
        let is_refuted_anyway =
            finding.is_refuted() && old.verdict <= finding.claim.weakest_verdict();
        match (&old.trials, &new.trials) {
            (Some(_), Some(_)) if !is_refuted_anyway => regressions(old, new, finding),
            _ if finding.violated && new.verdict > old.verdict => {
                vec![format!("it was {}", old.in_words())]
            }
            _ => Vec::new(),
        }
    }

    /// Adds the finding to the outcome, with the record as its claim.
    pub(super) fn report(self, mut finding: Finding, outcome: &mut Outcome) {
        let (Self { new, asked, .. }, symmetry) = (&self, finding.symmetry);
        if asked.stated_claim(symmetry).is_some() || !self.can_be_recorded(&finding) {
            return outcome.findings.push(finding);
        }
        let accepted = self.to_accept(&finding).filter(|_| asked.accepts);
        match accepted.as_ref().or(self.old) {
            Some(record) if record.is_open() && new.is_open() => {
                let why = finding.reason.unwrap_or_default();
                let why = format!("the snapshot has no verdict on it either: {}", why.lines().next().unwrap_or_default());
                return outcome.left_out.push(LeftOut::new(symmetry, &why));
            }
            Some(record) if accepted.is_some() => (finding.claim, finding.holds) = (record.claim(), true),
            Some(old) if !old.is_open() => self.judge(old, &mut finding, &mut outcome.notes),
            _ => outcome.notes.push(format!("the snapshot has no verdict on `{symmetry}`, so that has its usual claim. `--accept` adds it")),
        }
        outcome.findings.push(finding);
    }

    fn judge(&self, old: &Record, finding: &mut Finding, notes: &mut Vec<String>) {
        let (new, symmetry) = (&self.new, finding.symmetry);
        // Convergence that a plain check would have to show must be shown here too.
        let is_left_open = new.is_open()
            || (new.verdict == Verdict::Inconclusive
                && old.verdict <= finding.claim.weakest_verdict());
        finding.regressions = self.weaknesses(old, finding);
        (finding.claim, finding.holds) =
            (old.claim(), finding.regressions.is_empty() && !is_left_open);
        if finding.holds && is_stronger(old, new) {
            notes.push(format!("`{symmetry}` is stronger than in the snapshot: it was {}, and is {}. `--accept` keeps that", old.in_words(), new.in_words()));
        } else if old.trials.is_some()
            && new.trials.is_some()
            && !have_the_same_cases(old, new)
            && old.quick == new.quick
        {
            notes.push(format!("the snapshot has `{symmetry}` on other cases, so only a gross change would fail. A setting has changed, or Galilei has. `--accept` renews it"));
        }
    }
}
