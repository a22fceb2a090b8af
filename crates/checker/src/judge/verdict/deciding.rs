//! What deciding asks of a subject: only whether it can be refined.

use galilei_core::{Claim, Symmetry};

use super::{Screen, Screening};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;
use crate::judge::verdict::refinement::{
    Refinement, Refining, describe, ignores_the_steps, order_in_time, refine_quickly,
    weakest_refinement,
};

pub trait Deciding: Screening {
    /// A subject that implements `Refining` gives itself. For any other, a confirmed defect is
    /// `broken`.
    fn refiner(&self) -> Option<&dyn Refiner<Self::Case>> {
        None
    }
}

/// The judge's own ways of refining, as one object.
pub trait Refiner<C: AnyCase> {
    fn weakest_refinement(&self, screen: &Screen<C>, claim: Claim) -> Option<Refinement<C>>;
    fn describe(&self, violations: &[(Trial<C>, f64)], claim: Claim) -> Option<Refinement<C>>;
    fn refine_quickly(&self, trial: &Trial<C>, claim: Claim) -> Refinement<C>;

    fn order_in_time(&self, trial: &Trial<C>) -> Option<f64>;

    fn ignores_the_steps(&self, trial: &Trial<C>) -> bool;

    fn can_refine_quickly(&self, symmetry: Symmetry) -> bool;
}

impl<S: Refining> Refiner<S::Case> for S {
    fn weakest_refinement(
        &self,
        screen: &Screen<S::Case>,
        claim: Claim,
    ) -> Option<Refinement<S::Case>> {
        weakest_refinement(self, screen, claim)
    }

    fn describe(
        &self,
        violations: &[(Trial<S::Case>, f64)],
        claim: Claim,
    ) -> Option<Refinement<S::Case>> {
        describe(self, violations, claim)
    }

    fn refine_quickly(&self, trial: &Trial<S::Case>, claim: Claim) -> Refinement<S::Case> {
        refine_quickly(self, trial, claim)
    }

    fn order_in_time(&self, trial: &Trial<S::Case>) -> Option<f64> {
        order_in_time(self, trial)
    }

    fn ignores_the_steps(&self, trial: &Trial<S::Case>) -> bool {
        ignores_the_steps(self, trial)
    }

    fn can_refine_quickly(&self, symmetry: Symmetry) -> bool {
        self.has_short_runs(symmetry)
    }
}
