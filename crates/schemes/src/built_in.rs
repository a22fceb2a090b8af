use std::borrow::Cow;

use galilei_core::{
    Claim, Equation, Grids, Kind, Layout, Problem, ProblemError, Quantity, Scheme, Solution,
    SolveError, Symmetry,
};

use crate::exact::{self, Reference};

/// A scheme with its name, its equation and what it claims. It validates its input and output.
pub struct BuiltIn {
    name: String,
    summary: &'static str,
    equation: Equation,
    parameters: Vec<Quantity>,
    claims: Vec<(Symmetry, Claim)>,
    grids: Grids,
    reference: fn(&Equation) -> Option<Reference>,
    scheme: Box<dyn Scheme + Send>,
}

impl BuiltIn {
    /// `solve` gets only valid problems. In more dimensions the name gains `-2d` or `-3d`.
    pub(crate) fn new(
        name: &str,
        summary: &'static str,
        equation: Equation,
        solve: impl Fn(&Problem) -> Result<Solution, SolveError> + Send + Sync + 'static,
    ) -> Self {
        let name = match equation.dimensions {
            1 => name.into(),
            dimensions => format!("{name}-{dimensions}d"),
        };
        let claims = equation.symmetries().into_iter().map(|s| (s, s.default_claim())).collect();
        Self {
            name,
            summary,
            equation,
            parameters: Vec::new(),
            claims,
            grids: Grids::default(),
            reference: exact::smooth,
            scheme: Box::new(solve),
        }
    }

    /// Replaces the default claim under each of these symmetries that the equation has.
    pub(crate) fn claim(mut self, symmetries: &[Symmetry], claim: Claim) -> Self {
        let named = self.claims.iter_mut().filter(|(symmetry, _)| symmetries.contains(symmetry));
        named.for_each(|entry| entry.1 = claim);
        self
    }

    /// Claims a symmetry that is checked only on request.
    pub(crate) fn asking_for(mut self, symmetry: Symmetry, claim: Claim) -> Self {
        self.claims.push((symmetry, claim));
        self
    }

    /// Adds a parameter of the scheme's own. Its default is the low end of its range.
    pub(crate) fn parameter(mut self, parameter: Quantity) -> Self {
        self.parameters.push(parameter);
        self
    }

    /// Declares its grids, and drops the claims that those leave nothing to test.
    pub(crate) fn on(mut self, grids: Grids) -> Self {
        if !grids.layout.is_a_grid() {
            self.claims.push((Symmetry::Renumbering, Claim::Exact));
            self.claims
                .iter_mut()
                .for_each(|(symmetry, claim)| *claim = grids.default_claim(*symmetry));
        }
        let can_slide = (0..self.equation.dimensions).any(|axis| grids.can_slide_along(axis));
        let has_twins = (1..self.equation.dimensions)
            .any(|a| (0..a).any(|b| grids.kinds_on(a) == grids.kinds_on(b)));
        self.claims.retain(|(symmetry, _)| match symmetry {
            Symmetry::Boost => can_slide || grids.has_free_particles(),
            Symmetry::CellShift => can_slide,
            Symmetry::AxisSwap => has_twins,
            _ => true,
        });
        Self { grids, ..self }
    }

    /// Names the exact solution that shows its order, if that is not the equation's usual one.
    pub(crate) fn verified_by(self, reference: fn(&Equation) -> Option<Reference>) -> Self {
        Self { reference, ..self }
    }

    /// The grids that it takes.
    #[doc(hidden)]
    pub fn grids(&self) -> &Grids {
        &self.grids
    }

    /// An exact solution that shows its order, on its own grids.
    #[doc(hidden)]
    pub fn reference(&self) -> Option<Reference> {
        let reference = match self.grids.layout {
            Layout::Grid => (self.reference)(&self.equation),
            _ => exact::scattered(&self.equation, &self.grids),
        };
        reference.map(|reference| reference.on_grids(&self.grids))
    }

    /// Fails, with the reason, if it makes no claim for a symmetry.
    #[doc(hidden)]
    pub fn require(&self, symmetry: Symmetry) -> Result<(), String> {
        self.equation.require(symmetry).map_err(|error| error.to_string())?;
        let is_claimed = self.claims.iter().any(|(claimed, _)| *claimed == symmetry);
        is_claimed
            .then_some(())
            .ok_or_else(|| format!("the grids of `{}` do not have it", self.name))
    }

    /// The name in reports and on the command line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What the scheme does, in a line.
    pub fn summary(&self) -> &str {
        self.summary
    }

    /// The equation that it solves.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// Its claim under each symmetry of the equation.
    pub fn claims(&self) -> &[(Symmetry, Claim)] {
        &self.claims
    }
}

impl Scheme for BuiltIn {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let mut problem = Cow::Borrowed(problem);
        // Gravity and rotation are zero for whoever has not declared them.
        for force in self
            .equation
            .parameters
            .iter()
            .filter(|p| matches!(p.kind, Kind::Vector(_) | Kind::Axial(_)))
        {
            if problem.parameters.get(&force.name).is_none() {
                problem.to_mut().parameters.set(&force.name, 0.0);
            }
        }
        problem.validate(&self.equation)?;
        self.grids.require(&self.equation, &problem)?;
        for own in &self.parameters {
            match problem.parameters.get(&own.name) {
                None => problem.to_mut().parameters.set(&own.name, own.range[0]),
                Some(&value) if value < 0.0 && own.kind == Kind::Positive => {
                    let name = own.name.clone();
                    return Err(ProblemError::Value { name, value, valid: "0 or more" }.into());
                }
                Some(_) => {}
            }
        }
        let solution = self.scheme.solve(&problem)?;
        solution.validate(&problem)?;
        Ok(solution)
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.parameters.clone()
    }
}

/// A built-in equation in one and in two dimensions, as far as it has them.
pub(crate) fn in_each_dimension(name: &str) -> impl Iterator<Item = Equation> {
    (1..=2).filter_map(move |dimensions| galilei_core::equations::named(name, dimensions).ok())
}
