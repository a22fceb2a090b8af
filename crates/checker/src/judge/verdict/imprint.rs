//! The defect of each field in each drawn trial, which a snapshot keeps of an inexact symmetry.

use galilei_core::Named;
use galilei_core::text::{fingerprint, printable};

use crate::judge::measure::{Comparison, Trial};
use crate::judge::subject::{AnyCase, AnyState};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Imprint {
    /// In the order in which they were drawn.
    pub(crate) trials: Vec<Imprinted>,
    /// Whether the solver failed in another frame.
    pub(crate) crashes: bool,
    /// Whether a trial was left undone.
    pub(crate) is_cut_short: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Imprinted {
    pub(crate) case: String,
    pub(crate) frame: String,
    /// For each field, its defect and the largest that is noise. Empty, if the trial was not made.
    pub(crate) fields: Named<[f64; 2]>,
}

impl Imprint {
    pub(super) fn of<C: AnyCase>(planned: &[Trial<C>]) -> Self {
        let unmade = |trial: &Trial<C>| Imprinted {
            case: trial.original.case.to_string(),
            frame: trial.transform.to_string(),
            fields: Named::default(),
        };
        Self { trials: planned.iter().map(unmade).collect(), ..Self::default() }
    }

    pub(crate) fn of_all<'a>(parts: impl Iterator<Item = &'a Self>) -> Self {
        parts.fold(Self::default(), |mut whole, part| {
            whole.trials.extend(part.trials.iter().cloned());
            whole.crashes |= part.crashes;
            whole.is_cut_short |= part.is_cut_short;
            whole
        })
    }

    /// Takes in a trial, if it is one of those that were drawn.
    pub(super) fn record<C: AnyCase>(&mut self, trial: &Trial<C>, found: &Comparison<C>) {
        let (case, frame) = (trial.original.case.to_string(), trial.transform.to_string());
        let is_it = |drawn: &&mut Imprinted| {
            drawn.fields.is_empty() && drawn.case == case && drawn.frame == frame
        };
        if let Some(drawn) = self.trials.iter_mut().find(is_it) {
            let names = trial.original.run.state.fields().iter().map(|(name, _)| printable(name));
            drawn.fields =
                names.chain(["positions".into()]).zip(found.defects_and_thresholds()).collect();
        }
    }

    /// The same for two checks that have drawn the same cases and frames.
    pub(crate) fn cases(&self) -> String {
        let words: String =
            self.trials.iter().flat_map(|trial| [&*trial.case, &trial.frame]).collect();
        format!("{:08x}", fingerprint(words.as_bytes()))
    }
}
