//! What is declared of the solver, and so which problems it may be sent.

use galilei_core::domain::Domain;
use galilei_core::{
    BoundaryKind, Claim, Equation, Grids, Problem, Quantity, Role, Scheme, Symmetry, Transform,
    Variants,
};

use crate::judge::SchemeParameters;
use crate::settings::{Arithmetic, Limits, Settings};

/// A lattice comes within this factor of any count of particles.
const MOST_TIMES_THE_COUNT: usize = 2;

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
    /// The fewest steps that a drawn case takes.
    pub(crate) fewest_steps: Option<usize>,
    pub(super) wants_time_inversion: bool,
    /// Whether the components along y and z of a 1-D equation are to be exchanged.
    pub(crate) exchanges_across: bool,
    /// Whether its particles are bodies, or are counted, so that more of them are no finer case.
    pub(crate) keeps_its_particles: bool,
    scheme: &'a dyn Scheme,
}

impl<'a> Declared<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        let (limits, arithmetic) = (&settings.limits, settings.arithmetic());
        let carries_a_field = equation.fields.iter().any(|field| field.role == Role::Carried);
        let claims_convergence = settings.names(Symmetry::TimeInversion)
            || settings.claims.iter().any(|&(symmetry, _)| {
                matches!(settings.claim(symmetry), Claim::Convergent | Claim::ConvergentAt(_))
            });
        let (scheme_parameters, unit_range) = (scheme.parameters(), settings.unit_range);
        Self {
            equation,
            scheme_parameters,
            limits,
            grids: &settings.grids,
            variants: &settings.variants,
            arithmetic,
            unit_range,
            fewest_steps: settings.steps,
            wants_time_inversion: settings.names(Symmetry::TimeInversion),
            exchanges_across: settings.names(Symmetry::Exchange)
                && equation.has_components_across(),
            keeps_its_particles: (settings.grids.particle_count.is_some() || carries_a_field)
                && !claims_convergence,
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
            && domain.points() <= self.most_points()
            && steps <= Problem::MOST_STEPS
    }

    fn most_points(&self) -> usize {
        let count = self.grids.particle_count.filter(|_| self.keeps_its_particles);
        count.map_or(Problem::MOST_NODES, |count| {
            MOST_TIMES_THE_COUNT * count.max(1 << self.equation.dimensions)
        })
    }

    /// Whether each problem must have a `fixed` end. Without one, a steady problem is singular.
    pub(crate) fn needs_a_fixed_end(&self) -> bool {
        self.equation.is_steady
            && (0..self.equation.dimensions)
                .any(|axis| self.grids.kinds_on(axis).contains(&BoundaryKind::Fixed))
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
        self.suits(transform, problem)
            && (self.grids.is_plain()
                || !self.grids.layout.is_a_grid()
                || self.has_the_grid_of(&self.pose(transform, SchemeParameters::Kept, problem)))
    }

    /// Whether a transformation is one of the problem, and keeps the solver's blocks whole.
    fn suits(&self, transform: &Transform, problem: &Problem) -> bool {
        let rolls_whole = |block: usize| {
            transform
                .changes()
                .iter()
                .flat_map(|change| change.roll)
                .all(|cells| cells % block as i64 == 0)
        };
        self.limits.block.is_none_or(rolls_whole)
            && transform.suits(self.equation, &self.scheme_parameters, problem)
    }

    /// Whether the solver may be sent a problem: it is valid, stable and within the limits.
    pub(crate) fn admits(&self, problem: &Problem) -> bool {
        self.limit_exceeded_by(problem).is_none()
            && self.has_the_grid_of(problem)
            && (problem.has_a_fixed_end() || !self.needs_a_fixed_end())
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
            && self.suits(transform, problem)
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
