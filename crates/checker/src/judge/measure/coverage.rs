//! Which fields the runs of a check can say anything of.

use std::sync::Arc;

use galilei_core::Named;
use galilei_core::text::printable;
use serde::{Deserialize, Serialize};

use super::OriginalRun;
use super::fitness::{constant_fields, roundings};
use super::noise::{BLIND, hides_a_fault};
use super::scales::variation_and_size;
use crate::judge::subject::{AnyState, Subject};

/// What the trials of a symmetry could show of one field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FieldCoverage {
    /// The solver changes it, and the frames were compared.
    Compared,
    /// Its noise, or its few printed digits, would hide a fault.
    Noise,
    /// The solver leaves it as it was, or returns a constant, so it keeps every symmetry.
    Unchanged,
}

pub(crate) struct Coverage {
    pub(crate) fields: Named<FieldCoverage>,
    /// Those that the solver is not meant to change.
    pub(crate) static_fields: Vec<String>,
}

/// Each field gets the best that any run gives it.
pub(crate) fn coverage<S: Subject>(subject: &S, runs: &[Arc<OriginalRun<S::Case>>]) -> Coverage {
    let mut fields: Named<FieldCoverage> = Named::default();
    for run in runs {
        let (roundings, constant) = (roundings(subject, run), constant_fields(subject, run));
        for (field, (name, _)) in run.run.state.fields().iter().enumerate() {
            let printing = 2.0 * run.run.last_places.fields[field] / run.scales[field];
            let here = if hides_a_fault(run.field_noise[field])
                || (printing > BLIND && !constant[field])
            {
                FieldCoverage::Noise
            } else if constant[field] || run.changes[field] <= roundings[field] {
                FieldCoverage::Unchanged
            } else {
                FieldCoverage::Compared
            };
            let name = printable(name);
            let best = fields.get(&name).map_or(here, |&so_far| here.min(so_far));
            fields.set(name, best);
        }
    }
    let starts =
        runs.first().map(|run| subject.starts(&run.problem, &run.run.state)).unwrap_or_default();
    let static_fields = fields
        .iter()
        .zip(starts)
        .filter(|(_, start)| start.is_static)
        .map(|((name, _), _)| name.into())
        .collect();
    Coverage { fields, static_fields }
}

/// Says so if a field varies at the start of a run, and comes back as a constant from every run. No
/// equation does that in so short a time, so the solver has not returned it.
pub(super) fn why_dead<S: Subject>(
    subject: &S,
    runs: &[Arc<OriginalRun<S::Case>>],
) -> Option<String> {
    let mut dead = Vec::new();
    for (field, (name, _)) in runs.first()?.run.state.fields().iter().enumerate() {
        let starts_varied = |run: &Arc<OriginalRun<S::Case>>| {
            let start = &subject.starts(&run.problem, &run.run.state)[field];
            let [variation, _] = variation_and_size(&[&start.values], start.components);
            !start.is_static
                && variation / run.scales[field] > roundings(subject, run)[field].max(BLIND)
        };
        if runs.iter().all(|run| constant_fields(subject, run)[field])
            && runs.iter().any(starts_varied)
        {
            dead.push(format!("`{}`", printable(name)));
        }
    }
    (!dead.is_empty()).then(|| format!("the solver returns a constant for {}, whatever its initial data, so no symmetry is tested on it", dead.join(" and for ")))
}
