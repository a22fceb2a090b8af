//! The runs at rest, and whether they are fit to judge a symmetry by.

use std::sync::Arc;

use galilei_core::SolveError;

use crate::baseline::{Baseline, disturbed};
use crate::campaign::in_parallel;
use crate::case::Case;
use crate::compare::MARGIN;
use crate::lab::{Lab, Stop};
use crate::plan::cases;
use crate::screen::OUT_OF_TIME;
use crate::shrink::is_numerical;
use crate::support::{extent, small};
use crate::{CheckError, Precision};

pub(crate) struct Rest {
    /// The usable runs.
    pub(crate) bases: Vec<Arc<Baseline>>,
    /// Why they cannot show that a symmetry holds, though they may still show that it does not.
    pub(crate) doubt: Option<String>,
    data_notes: Vec<String>,
}

/// The cases, with only the first of them run.
pub(crate) struct Opening {
    cases: Vec<Case>,
    first: Result<Baseline, Stop>,
    data_notes: Vec<String>,
}

impl Rest {
    /// Finds out early, and with few calls, whether the solver runs at all.
    pub(crate) fn open(lab: &Lab) -> Result<Opening, CheckError> {
        lab.equation.validate(&lab.own)?;
        let (cases, data_notes) = cases::draw(lab)?;
        let first = Baseline::probed(lab, cases[0].clone());
        if let Err(Stop::Failed(error)) = &first {
            let hopeless = match error {
                _ if is_numerical(error) => false,
                SolveError::TimedOut(_) => true,
                _ => matches!(lab.run(&lab.problem(&cases[1])), Err(Stop::Failed(_))),
            };
            if hopeless {
                return Err(CheckError::CannotRun {
                    case: cases[0].to_string(),
                    error: error.clone(),
                });
            }
        }
        Ok(Opening { cases, first, data_notes })
    }

    pub(crate) fn notes(self, lab: &Lab, all_hold: bool) -> Vec<String> {
        let mut notes = self.data_notes;
        let single = |base: &Arc<Baseline>| {
            base.rest.fields.values().flatten().all(|&value| f64::from(value as f32) == value)
        };
        let rounds = |base: &Arc<Baseline>| base.amplification == 0.0 || single(base);
        if !all_hold
            && lab.settings.precision == Precision::F64
            && !self.bases.is_empty()
            && self.bases.iter().all(rounds)
        {
            notes.push(
                "the solver keeps fewer digits than double precision has. If it works in single precision, say so with \
                 `--precision f32` (in Rust, `.precision(Precision::F32)`). If not, print its results with 17 digits"
                    .into(),
            );
        }
        if lab.settings.limits.own_steps {
            notes.push("the solver chooses its own steps, so the step at which frames part cannot be found, and refinement does not control its error in time".into());
        }
        notes
    }
}

impl Opening {
    pub(crate) fn finish(self, lab: &Lab) -> Result<Rest, CheckError> {
        let others =
            in_parallel(lab, &self.cases[1..], |case| Baseline::probed(lab, case.clone()))?;
        let (mut bases, mut doubt) = (Vec::new(), None);
        for (case, result) in self.cases.iter().zip([self.first].into_iter().chain(others)) {
            let flaw = match result {
                Ok(base) => blindness(lab, &base).or_else(|| {
                    bases.push(Arc::new(base));
                    None
                }),
                Err(Stop::OutOfTime) => Some(OUT_OF_TIME.into()),
                Err(Stop::Failed(error)) => {
                    Some(format!("the solver failed at rest: {error}\non {case}"))
                }
            };
            doubt = doubt.or(flaw);
        }
        if let Some(reason) = triviality(lab, &bases) {
            (bases, doubt) = (Vec::new(), Some(reason));
        }
        Ok(Rest { bases, doubt, data_notes: self.data_notes })
    }
}

/// Says so if a run's round-off is high enough to hide a fault.
pub(crate) fn blindness(lab: &Lab, base: &Baseline) -> Option<String> {
    let noise = base.amplification * base.estimate(lab, &base.problem, 0.0);
    let usable = base.amplification <= lab.arithmetic.most_amplification
        || lab.settings.tolerance.is_some_and(|tolerance| noise <= tolerance);
    if usable {
        return None;
    }
    let repeats = lab.run(&base.problem).is_ok_and(|again| again == base.rest);
    let cause = match repeats {
        true => "The run is unstable or ill-conditioned",
        false => {
            "The solver gives different answers to the same request: look for random numbers, races, or state kept between calls"
        }
    };
    Some(format!(
        "changing the input in its last bit moves the result by {}, which could hide a fault. {cause}\non {}",
        small(noise),
        base.case
    ))
}

/// Says so if the solver does nothing that a symmetry could test.
pub(crate) fn triviality(lab: &Lab, bases: &[Arc<Baseline>]) -> Option<String> {
    let first = bases.first()?;
    // An undeclared single-precision solver rounds the input that it hands back.
    let rounded = |base: &Baseline| base.amplification == 0.0 && base.change < 1e-6;
    let round_off = |base: &Baseline| MARGIN * base.rounding(lab);
    let echoes = |base: &Arc<Baseline>| {
        !base.mesh_moves && (base.change <= round_off(base) || rounded(base))
    };
    let flat = |base: &Arc<Baseline>| {
        let mut ranges = base
            .rest
            .fields
            .values()
            .map(|values| extent(values.iter().copied()))
            .zip(&base.scales);
        ranges.all(|([low, high], scale)| (high - low) / scale <= round_off(base))
    };
    let deaf = || {
        let mut nudged = first.problem.clone();
        nudged.fields = disturbed(lab, &first.problem, 1e-3, 0).fields;
        lab.run(&nudged).is_ok_and(|state| state == first.rest)
    };
    let what = if bases.iter().all(echoes) {
        if lab.settings.initial.is_some() {
            "returns this data unchanged, as it would a steady state"
        } else {
            "returns its input unchanged"
        }
    } else if bases.iter().all(flat) {
        "returns a constant"
    } else if deaf() {
        "returns the same values whatever the initial data"
    } else {
        return None;
    };
    Some(format!("the solver {what}, so no symmetry is tested"))
}
