//! A case is a recipe for a problem at rest, which can be made on a finer or a coarser domain.

use std::fmt;

use galilei_core::digits::brief;
use galilei_core::domain::Domain;
use galilei_core::{Equation, Factors, Named, Problem};
use serde::{Deserialize, Serialize};

use super::Profile;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Case {
    #[serde(flatten)]
    pub(crate) domain: Domain,
    pub(crate) t0: f64,
    pub(crate) duration: f64,
    pub(crate) steps: usize,
    pub(crate) parameters: Named<f64>,
    pub(crate) fields: Named<Profile>,
}

impl Case {
    /// Whether the data has jumps, so that only the L1 norm of a defect can vanish.
    pub(crate) fn is_rough(&self) -> bool {
        self.fields.values().any(Profile::is_rough)
    }

    /// The same case, run for another number of steps of the same length.
    pub(crate) fn cut_to(&self, steps: usize) -> Self {
        if steps == self.steps {
            return self.clone();
        }
        Self { steps, duration: self.duration / self.steps as f64 * steps as f64, ..self.clone() }
    }

    /// The same case on another domain.
    pub(crate) fn on(&self, domain: Domain) -> Self {
        Self { domain, ..self.clone() }
    }

    /// The case with its cells halved this many times. Steps follow h, or h² if the equation has a
    /// higher derivative, so that errors in space and in time shrink together.
    pub(crate) fn refined(&self, equation: &Equation, halvings: usize) -> Self {
        let power = if equation.step_rule.limits.iter().len() > 0 { 2 } else { 1 };
        let steps = self.steps.saturating_mul(1 << (power * halvings));
        Self { steps, ..self.on(self.domain.refined(halvings)) }
    }

    /// Cells times steps.
    pub(crate) fn work(&self) -> f64 {
        self.domain.points() as f64 * self.steps as f64
    }

    /// The same case in other units. `posed` is its problem in them.
    pub(crate) fn rescaled(&self, equation: &Equation, factors: Factors, posed: &Problem) -> Self {
        let mut fields = self.fields.clone();
        for (field, profile) in equation.fields.iter().zip(fields.values_mut()) {
            profile.multiply(factors.of(field.dimension));
        }
        let (t0, duration) = (posed.t0, self.duration * factors.time);
        let (domain, parameters) = (Domain::of(posed), posed.parameters.clone());
        Self { domain, t0, duration, steps: self.steps, parameters, fields }
    }

    pub(crate) fn problem(&self, equation: &Equation) -> Problem {
        let times = [self.t0, self.t0 + self.duration];
        let mut problem = Problem::new(&equation.name, Vec::new(), times, self.steps);
        self.domain.lay_out(&mut problem);
        problem.parameters = self.parameters.clone();
        problem.fields = self.fields.map(|profile| profile.values(&self.domain));
        problem
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let steps = if self.steps == 1 { "step" } else { "steps" };
        let end = brief(self.t0 + self.duration);
        write!(f, "{}, {} {steps} to t = {end}", &*self.domain, self.steps)?;
        for (name, value) in self.parameters.iter() {
            write!(f, ", {name} = {}", brief(*value))?;
        }
        for (name, profile) in self.fields.iter() {
            write!(f, "\n{name} = {profile}")?;
        }
        Ok(())
    }
}
