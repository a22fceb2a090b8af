use serde::{Deserialize, Serialize};

use crate::{Equation, Named, Problem, Quantity};

/// How long a stable step may be. The checker gives both frames a step that suits both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepRule {
    /// The Courant number: Δt · Σ (|velocity| + wave speed) / h over the axes stays below it.
    pub cfl: f64,
    /// The wave speed, as a product of powers of fields and parameters. Empty if there is none.
    pub wave_speed: Named<f64>,
    /// For a parameter k of dimension lengthᵖ / time, the number that k Δt Σ 1/hᵖ stays below.
    pub limits: Named<f64>,
}

impl StepRule {
    /// A Courant limit alone.
    pub fn cfl(cfl: f64) -> Self {
        Self { cfl, wave_speed: Named::default(), limits: Named::default() }
    }

    /// Adds waves: √(g h) is `[("g", 0.5), ("h", 0.5)]`.
    pub fn wave_speed<'a>(mut self, powers: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        self.wave_speed = powers.into_iter().collect();
        self
    }

    /// Adds the limit of a higher derivative: ν Δt / h² ≤ 0.1 is `limit("nu", 0.1)`.
    pub fn limit(mut self, parameter: &str, number: f64) -> Self {
        self.limits.set(parameter, number);
        self
    }
}

impl Default for StepRule {
    fn default() -> Self {
        Self::cfl(0.4)
    }
}

impl Equation {
    /// The fastest wave in a problem, relative to the flow.
    pub fn wave_speed(&self, problem: &Problem) -> f64 {
        let powers = &self.step_rule.wave_speed;
        if powers.iter().len() == 0 {
            return 0.0;
        }
        let value = |name, cell| match problem.fields.get(name) {
            Some(values) => values.get(cell).copied(),
            None => problem.parameters.get(name).copied(),
        };
        let speed = |cell: usize| -> f64 {
            powers
                .iter()
                .map(|(name, n)| value(name, cell).map_or(1.0, f64::abs).powf(*n))
                .product()
        };
        (0..problem.cells()).map(speed).fold(0.0, f64::max)
    }

    /// The number of steps, not yet rounded up, that the step rule demands for a problem. `own` are
    /// the scheme's parameters: a velocity among them is taken to move its mesh.
    pub fn least_steps(&self, own: &[Quantity], problem: &Problem) -> f64 {
        let fastest = |quantity: &Quantity| match problem.fields.get(&quantity.name) {
            Some(values) => values.iter().fold(0.0, |most, value| value.abs().max(most)),
            None => problem.parameters.get(&quantity.name).map_or(0.0, |value| value.abs()),
        };
        let waves = self.wave_speed(problem);
        let crossings = problem.axes.iter().enumerate().map(|(index, axis)| {
            let along = self.quantities().chain(own).filter(|q| q.axis() == Some(index));
            (along.map(fastest).sum::<f64>() + waves) / axis.spacing()
        });
        let courant = crossings.sum::<f64>() / self.step_rule.cfl;
        let limits = self.parameters.iter().chain(own).filter_map(|parameter| {
            let number = self.step_rule.limits.get(&parameter.name)?;
            let order = i32::from(parameter.dimension.length);
            let stiffness: f64 = problem.axes.iter().map(|a| a.spacing().powi(-order)).sum();
            Some(fastest(parameter) * stiffness / number)
        });
        limits.fold(courant, f64::max) * (problem.t1 - problem.t0)
    }
}
