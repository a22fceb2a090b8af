//! The order of a defect in Δt alone. Refinement ties Δt to h or h², which can hide a low one.

use galilei_core::extent::largest_difference;

use super::{Refinable, Refining};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;

/// A change of the defect counts once it is this many times what noise could do.
const CLEAR_OF_NOISE: f64 = 4.0;

/// Whether twice the steps leave every bit of a trial's original run as it is. One solver call.
pub(crate) fn ignores_the_steps<S: Refining>(subject: &S, trial: &Trial<S::Case>) -> bool {
    let case = &trial.original.case;
    let other = trial.altered(subject, case.in_steps(2 * case.steps()), trial.transform.clone());
    other.is_some_and(|other| other.original.run.state == trial.original.run.state)
}

/// From the trial with 1, 2 and 4 times its steps. The part of the defect that comes from h cancels
/// from the differences. Nothing, if the defect does not depend on Δt, or does not settle.
pub(crate) fn order_in_time<S: Refining>(subject: &S, trial: &Trial<S::Case>) -> Option<f64> {
    let case = &trial.original.case;
    if subject.settings().limits.own_steps || case.is_rough() {
        return None;
    }
    let (mut defects, mut noise) = (Vec::new(), 0.0_f64);
    for times in [1, 2, 4] {
        let shorter = case.in_steps(times * case.steps());
        let shorter = trial.altered(subject, shorter, trial.transform.clone())?;
        let found = shorter.compare(subject).ok()?;
        let mut defect = Vec::new();
        for (field, scale) in trial.original.scales.iter().enumerate() {
            let to_one_scale = shorter.original.scales[field] / scale;
            defect.extend(found.pointwise(&shorter.original, field).map(|d| d * to_one_scale));
        }
        defects.push(defect);
        noise = noise.max(found.threshold);
    }
    let [first, second] = [0, 1].map(|at| largest_difference(&defects[at], &defects[at + 1]));
    (second > CLEAR_OF_NOISE * noise && first > second).then(|| (first / second).log2())
}
