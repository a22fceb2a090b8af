//! Faults of any size, to find the smallest that is caught.

use galilei_checker::{Cause, Symmetry};

use crate::Specimen;
use crate::specimens::{centred, moving};

/// The finest of the four grids that a refinement always has.
const FINEST_DEFAULT_GRID: usize = 3;

/// A Lagrangian scheme that loses this share of u over a run.
pub fn leak(share: f64) -> Specimen {
    moving::specimen("relative leak", Some(moving::Bug::Leak(share)))
        .breaking(Symmetry::Boost, Cause::LaboratoryVelocity)
}

/// Centred differences with a drag that is this share of the boost defect on the finest default
/// grid. The defect is linear in the drag, so a run without and a run with a strong one size it.
pub fn drag(seed: u64, share: f64) -> Specimen {
    let name = format!("drag that is 1/{:.0} of the boost defect", share.recip());
    let with = |rate: f64| centred::specimen(&name, Some(centred::Bug::Drag(rate)));
    let defect = |rate: f64| {
        let outcome = with(rate)
            .check(seed)
            .only([Symmetry::Boost])
            .expect(Symmetry::Boost, galilei_checker::Claim::Broken)
            .run();
        outcome
            .ok()
            .and_then(|outcome| {
                Some(outcome.findings.first()?.refinement.get(FINEST_DEFAULT_GRID)?.defect)
            })
            .unwrap_or(f64::NAN)
    };
    let strong = 0.3;
    with(strong * share * defect(0.0) / defect(strong))
        .breaking(Symmetry::Boost, Cause::LaboratoryVelocity)
}
