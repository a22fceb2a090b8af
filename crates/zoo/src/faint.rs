//! Faults of any size, to find the smallest that is caught.

use galilei_checker::{Cause, Claim, Problem, Symmetry};

use crate::Specimen;
use crate::specimens::{self, moving};

/// The finest of the four grids that a refinement always has.
const FINEST_DEFAULT_GRID: usize = 3;

/// Sound specimens to add a drag to. The first conserves the mean of u, where a drag shows best.
pub const DRAG_HOSTS: [&str; 2] = ["centred differences", "WENO3"];
/// The same in two dimensions, where a faint drag takes seconds to find.
pub const PLANAR_DRAG_HOSTS: [&str; 3] =
    ["centred differences in 2-D", "fv-burgers-2d", "first-order upwind in 2-D"];

/// A Lagrangian scheme that loses this share of u over a run.
pub fn leak(share: f64) -> Specimen {
    moving::specimen("relative leak", Some(moving::Bug::Leak(share)))
        .breaking(Symmetry::Boost, Cause::LaboratoryVelocity)
}

/// A sound specimen, with a drag on u that is this share of the boost defect on the finest default
/// grid. The defect is linear in the drag, so a run without and a run with a strong one size it.
///
/// # Panics
/// If `host` is not a specimen with a field `u` and a boost defect.
pub fn drag(host: &str, seed: u64, share: f64) -> Specimen {
    let with = |rate: f64| {
        let sound = specimens::unseeded().find(|specimen| specimen.name == host).expect("a host");
        let (name, scheme) =
            (format!("{host}, with a drag of 1/{:.0} of the defect", share.recip()), sound.scheme);
        let dragged = move |problem: &Problem| {
            let mut solution = scheme.solve(problem)?;
            let loss = rate * (problem.t1 - problem.t0);
            solution.fields["u"].iter_mut().for_each(|u| *u -= loss * *u);
            Ok(solution)
        };
        Specimen::sound(&name, sound.equation, dragged)
    };
    let defect = |rate: f64| {
        let outcome = with(rate)
            .check(seed)
            .only([Symmetry::Boost])
            .expect(Symmetry::Boost, Claim::Broken)
            .run();
        let finest = outcome.ok().and_then(|outcome| {
            Some(outcome.findings.first()?.refinement.get(FINEST_DEFAULT_GRID)?.defect)
        });
        finest.unwrap_or(f64::NAN)
    };
    let strong = 3.0;
    let rate = strong * share * defect(0.0) / defect(strong);
    assert!(rate > 0.0, "the drag on {host} could not be sized");
    with(rate).breaking(Symmetry::Boost, Cause::LaboratoryVelocity)
}
