//! One outcome from those of the configurations.

use galilei_core::{Named, SolveError};

use super::sweep::Sweep;
use super::{Checkable, exclusions, idle};
use crate::combinations::Combination;
use crate::judge::{Advice, Outcome, Seen, Trouble};
use crate::settings::CheckError;

impl<C: Checkable> Sweep<'_, C> {
    pub(super) fn joined(
        self,
        mut notes: Vec<String>,
        is_confirmed: bool,
    ) -> Result<Outcome, CheckError> {
        let seen = self.seen();
        let mut reasons =
            self.done.values().map(|outcome| outcome.findings.iter().find(|f| f.refused));
        if let Some(Some(first)) = reasons
            .next()
            .filter(|_| self.settings.shard.is_none() && reasons.all(|it| it.is_some()))
        {
            let error = SolveError::Failed(first.reason.clone().unwrap_or_default());
            let case = format!(
                "the first with {}. No other configuration runs either",
                first.configuration.in_words()
            );
            return Err(CheckError::CannotRun { case, error });
        }
        notes.extend(idle::notes(&seen));
        notes.extend(self.notes_of_the_configurations());
        let mut advice = self.advice(&seen, is_confirmed);
        // Shards are joined by their notes.
        if let Some(advice) = advice.take_if(|_| self.settings.shard.is_some()) {
            notes.push(format!(
                "{}:\n{}",
                advice.text.trim_end_matches(':'),
                advice.lines.join("\n")
            ));
        }
        let joined = self.done.into_values().reduce(|mut joined, outcome| {
            joined.solver_calls += outcome.solver_calls;
            joined.findings.extend(outcome.findings);
            joined.left_out.extend(outcome.left_out);
            joined
        });
        // Each configuration's unreached lines are in its notes.
        Ok(Outcome {
            notes,
            advice,
            unreached: Vec::new(),
            ..joined.expect("a sweep has a configuration")
        })
    }

    /// Each once, with the configurations that it is about, unless it is about all that ran.
    fn notes_of_the_configurations(&self) -> Vec<String> {
        let mut all = Named::<Vec<&Combination>>::default();
        for (combination, outcome) in &self.done {
            for note in &outcome.notes {
                let others = all.get(note).cloned().unwrap_or_default();
                all.set(note, [others, vec![combination]].concat());
            }
        }
        let ran = self
            .done
            .values()
            .filter(|outcome| !outcome.findings.iter().any(|f| f.refused))
            .count();
        let placed = |(note, about): (String, Vec<&Combination>)| {
            let first = self.plan.options.configuration(about[0]).in_words();
            match about.len() {
                count if count >= ran => note,
                1 => format!("with {first}: {note}"),
                count => format!("in {count} configurations, such as {first}: {note}"),
            }
        };
        all.into_iter().map(placed).collect()
    }

    fn advice(&self, seen: &Seen, is_confirmed: bool) -> Option<Advice> {
        // From a part of the matrix, fewer values could leave out what does run.
        let refused: Vec<_> = if is_confirmed && self.settings.shard.is_none() {
            seen.patterns(Trouble::Refused)
                .iter()
                .map(|pattern| self.plan.options.chosen(pattern))
                .collect()
        } else {
            let rows = seen.rows.iter().filter(|(_, row)| row.refusal().is_some());
            rows.map(|(_, row)| row.configuration.clone()).collect()
        };
        let (place, lines) =
            exclusions::lines(&self.settings.matrix.excluded, &refused, &self.settings.dialect);
        let text = format!(
            "some configurations cannot be run. If the solver is not meant to have them, {place}:"
        );
        (!refused.is_empty()).then_some(Advice { text, lines, tried: false, weaker: true })
    }
}
