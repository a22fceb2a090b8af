//! What is declared of the solver, and so which problems it may be sent.

use galilei_core::domain::Domain;
use galilei_core::{Equation, Grids, Problem, Quantity, Scheme, Symmetry, Transform, Variants};

use crate::judge::SchemeParameters;
use crate::settings::{Arithmetic, Limits, Settings};

#[derive(Clone)]
pub(crate) struct Declared<'a> {
    pub(crate) equation: &'a Equation,
    pub(crate) scheme_parameters: Vec<Quantity>,
    pub(crate) limits: &'a Limits,
    pub(crate) grids: &'a Grids,
    pub(crate) variants: &'a Variants,
    pub(crate) arithmetic: Arithmetic,
    /// The most by which a unit may be rescaled, up or down.
    pub(crate) unit_range: Option<f64>,
    pub(super) wants_time_inversion: bool,
    scheme: &'a dyn Scheme,
}

impl<'a> Declared<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        let (limits, arithmetic) = (&settings.limits, settings.arithmetic());
        let (scheme_parameters, unit_range) = (scheme.parameters(), settings.unit_range);
        Self {
            equation,
            scheme_parameters,
            limits,
            grids: &settings.grids,
            variants: &settings.variants,
            arithmetic,
            unit_range,
            wants_time_inversion: settings.names(Symmetry::TimeInversion),
            scheme,
        }
    }

    /// The equation's parameters, then the scheme's.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Quantity> {
        self.equation.parameters.iter().chain(&self.scheme_parameters)
    }

    /// The fields, then all parameters.
    pub(crate) fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        self.equation.fields.iter().chain(self.parameters())
    }

    pub(crate) fn pose(
        &self,
        transform: &Transform,
        scheme_parameters: SchemeParameters,
        problem: &Problem,
    ) -> Problem {
        pose(self.equation, &self.scheme_parameters, transform, scheme_parameters, problem)
    }

    /// The steps that a problem needs to be stable.
    pub(crate) fn least_steps(&self, problem: &Problem) -> f64 {
        self.equation.least_steps(&self.scheme_parameters, problem)
    }

    /// Whether a run is small enough to make, and has sizes that the solver takes.
    pub(crate) fn fits(&self, domain: &Domain, steps: usize) -> bool {
        self.limits.allows_domain(domain)
            && domain.flaw().is_none()
            && domain.points() <= Problem::MOST_NODES
            && steps <= Problem::MOST_STEPS
    }

    /// The name of the first limit that a problem exceeds, as it reaches the solver.
    pub(crate) fn limit_exceeded_by(&self, problem: &Problem) -> Option<&'a str> {
        let passed_on =
            if self.limits.has_ranges() { self.scheme.passed_on(problem) } else { None };
        self.limits.exceeded_by(passed_on.as_ref().unwrap_or(problem))
    }

    /// Whether a transformation, as a whole, keeps within the range of units.
    pub(crate) fn is_within_unit_range(&self, transform: &Transform) -> bool {
        let Some(range) = self.unit_range else { return true };
        let changes = transform.changes();
        (0..3).all(|unit| {
            let factor: f64 = changes.iter().map(|change| change.factors.each()[unit]).product();
            (range.recip()..=range).contains(&factor)
        })
    }

    /// Whether a problem is on a grid that the solver has declared, and says as much as it expects.
    fn has_the_grid_of(&self, problem: &Problem) -> bool {
        let expected = (self.grids.has_boundaries(), !self.grids.stretched.is_empty());
        problem.axes.iter().all(|axis| (axis.ends.is_some(), axis.faces.is_some()) == expected)
            && self.grids.require(self.equation, problem).is_ok()
    }

    /// Whether, in another frame, a problem is again of a sort that the solver has declared.
    pub(crate) fn has_frame(&self, transform: &Transform, problem: &Problem) -> bool {
        transform.suits(self.equation, &self.scheme_parameters, problem)
            && (self.grids.is_plain()
                || !self.grids.layout.is_a_grid()
                || self.has_the_grid_of(&self.pose(transform, SchemeParameters::Kept, problem)))
    }

    /// Whether the solver may be sent a problem: it is valid, stable and within the limits.
    pub(crate) fn admits(&self, problem: &Problem) -> bool {
        self.limit_exceeded_by(problem).is_none()
            && self.has_the_grid_of(problem)
            && problem.validate(self.equation).is_ok()
            && self.least_steps(problem) <= problem.steps as f64
    }

    /// Whether it may be sent a problem both in the original frame and in another.
    pub(crate) fn admits_both(
        &self,
        transform: &Transform,
        scheme_parameters: SchemeParameters,
        problem: &Problem,
    ) -> bool {
        self.is_within_unit_range(transform)
            && transform.suits(self.equation, &self.scheme_parameters, problem)
            && self.admits(problem)
            && self.admits(&self.pose(transform, scheme_parameters, problem))
    }
}

/// The problem in another frame, on points that follow the protocol's formula to the last bit.
pub(crate) fn pose(
    equation: &Equation,
    own: &[Quantity],
    transform: &Transform,
    scheme_parameters: SchemeParameters,
    problem: &Problem,
) -> Problem {
    if let Transform::Composite(parts) = transform {
        let mut posed = problem.clone();
        for part in parts {
            posed = pose(equation, own, part, scheme_parameters, &posed);
        }
        return posed;
    }
    let follow = scheme_parameters == SchemeParameters::Transformed
        || matches!(transform, Transform::Units(_));
    let mut posed = transform.problem(equation, if follow { own } else { &[] }, problem);
    Domain::of(&posed).refit(&mut posed);
    posed
}
