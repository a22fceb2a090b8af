//! The order of a defect in Δt alone. Refinement ties Δt to h or h², which can hide a low one.

use galilei_core::extent::largest_difference;

use crate::cases::Case;
use crate::measure::{Solver, Trial};

/// A change of the defect counts once it is this many times what noise could do.
const CLEAR_OF_NOISE: f64 = 4.0;

/// From the trial with 1, 2 and 4 times its steps. The part of the defect that comes from h cancels
/// from the differences. Nothing, if the defect does not depend on Δt, or does not settle.
pub(super) fn order_in_time(solver: &Solver, trial: &Trial) -> Option<f64> {
    let case = &trial.rest.case;
    if solver.declared.limits.own_steps || case.is_rough() {
        return None;
    }
    let (mut defects, mut noise) = (Vec::new(), 0.0_f64);
    for times in [1, 2, 4] {
        let shorter = Case { steps: times * case.steps, ..case.clone() };
        let shorter = trial.variant(solver, shorter, trial.transform.clone())?;
        let found = shorter.compare(solver).ok()?;
        let mut defect = Vec::new();
        for (field, scale) in trial.rest.scales.iter().enumerate() {
            let to_one_scale = shorter.rest.scales[field] / scale;
            defect.extend(found.pointwise(&shorter.rest, field).map(|d| d * to_one_scale));
        }
        defects.push(defect);
        noise = noise.max(found.threshold);
    }
    let [first, second] = [0, 1].map(|at| largest_difference(&defects[at], &defects[at + 1]));
    (second > CLEAR_OF_NOISE * noise && first > second).then(|| (first / second).log2())
}
