use std::borrow::Cow;

use galilei_core::{
    Claim, Equation, Problem, ProblemError, Quantity, Scheme, Solution, SolveError, Symmetry,
};

/// A scheme with its name, its equation and what it claims. It validates its input and output.
pub struct BuiltIn {
    name: String,
    summary: &'static str,
    equation: Equation,
    parameters: Vec<Quantity>,
    claims: Vec<(Symmetry, Claim)>,
    scheme: Box<dyn Scheme + Send>,
}

impl BuiltIn {
    /// `solve` gets only valid problems. In two dimensions the name gains `-2d`.
    pub(crate) fn new(
        name: &str,
        summary: &'static str,
        equation: Equation,
        solve: impl Fn(&Problem) -> Result<Solution, SolveError> + Send + Sync + 'static,
    ) -> Self {
        let name = if equation.dimensions == 2 { format!("{name}-2d") } else { name.into() };
        let claims = equation.symmetries().into_iter().map(|s| (s, s.default_claim())).collect();
        Self { name, summary, equation, parameters: Vec::new(), claims, scheme: Box::new(solve) }
    }

    /// Replaces the default claim under each of these symmetries that the equation has.
    pub(crate) fn claim(mut self, symmetries: &[Symmetry], claim: Claim) -> Self {
        let named = self.claims.iter_mut().filter(|(symmetry, _)| symmetries.contains(symmetry));
        named.for_each(|entry| entry.1 = claim);
        self
    }

    /// Adds a parameter of the scheme's own. Its default is the low end of its range.
    pub(crate) fn parameter(mut self, parameter: Quantity) -> Self {
        self.parameters.push(parameter);
        self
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
        problem.validate(&self.equation)?;
        for own in &self.parameters {
            match problem.parameters.get(&own.name) {
                None => problem.to_mut().parameters.set(&own.name, own.range[0]),
                Some(&value) if value < 0.0 && own.kind == galilei_core::Kind::Positive => {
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

/// A built-in equation in each number of dimensions that it has.
pub(crate) fn in_each_dimension(name: &str) -> impl Iterator<Item = Equation> {
    (1..=2).filter_map(move |dimensions| galilei_core::equations::named(name, dimensions).ok())
}
