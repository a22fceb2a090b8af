//! What is declared of the solver, and so which problems it may be sent.

use galilei_core::domain::Domain;
use galilei_core::{Equation, Problem, Quantity, Transform};

use super::precision::Arithmetic;
use super::{Limits, Settings};

/// Whether a transformation also acts on the scheme's own parameters. `units` always does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SchemeParameters {
    Kept,
    Transformed,
}

pub(crate) struct Declared<'a> {
    pub(crate) equation: &'a Equation,
    pub(crate) scheme_parameters: Vec<Quantity>,
    pub(crate) limits: &'a Limits,
    pub(crate) arithmetic: Arithmetic,
}

impl<'a> Declared<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme_parameters: Vec<Quantity>,
        settings: &'a Settings,
    ) -> Self {
        let (limits, arithmetic) = (&settings.limits, settings.precision.arithmetic());
        Self { equation, scheme_parameters, limits, arithmetic }
    }

    /// The equation's parameters, then the scheme's.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Quantity> {
        self.equation.parameters.iter().chain(&self.scheme_parameters)
    }

    /// The fields, then all parameters.
    pub(crate) fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        self.equation.fields.iter().chain(self.parameters())
    }

    /// The problem in another frame, on points that follow the protocol's formula to the last bit.
    pub(crate) fn pose(
        &self,
        transform: &Transform,
        scheme_parameters: SchemeParameters,
        problem: &Problem,
    ) -> Problem {
        if let Transform::Composite(parts) = transform {
            let mut posed = problem.clone();
            for part in parts {
                posed = self.pose(part, scheme_parameters, &posed);
            }
            return posed;
        }
        let follow = scheme_parameters == SchemeParameters::Transformed
            || matches!(transform, Transform::Units(_));
        let following = if follow { &self.scheme_parameters[..] } else { &[] };
        let mut posed = transform.problem(self.equation, following, problem);
        Domain::of(&posed).lay_out(&mut posed);
        posed
    }

    /// The steps that a problem needs to be stable.
    pub(crate) fn least_steps(&self, problem: &Problem) -> f64 {
        self.equation.least_steps(&self.scheme_parameters, problem)
    }

    /// Whether a run is small enough to make, and has sizes that the solver takes.
    pub(crate) fn fits(&self, domain: &Domain, steps: usize) -> bool {
        self.limits.allows_domain(domain)
            && domain.points() <= Problem::MOST_NODES
            && steps <= Problem::MOST_STEPS
    }

    /// Whether the solver may be sent a problem: it is valid, stable and within the limits.
    pub(crate) fn admits(&self, problem: &Problem) -> bool {
        self.limits.exceeded_by(problem).is_none()
            && problem.validate(self.equation).is_ok()
            && self.least_steps(problem) <= problem.steps as f64
    }

    /// Whether it may be sent a problem both at rest and in another frame.
    pub(crate) fn admits_both(
        &self,
        transform: &Transform,
        scheme_parameters: SchemeParameters,
        problem: &Problem,
    ) -> bool {
        self.admits(problem) && self.admits(&self.pose(transform, scheme_parameters, problem))
    }
}
