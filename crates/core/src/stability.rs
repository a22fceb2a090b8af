//! What an equation's step rule asks of a problem.

use crate::domain::Domain;
use crate::{Equation, Problem, Quantity};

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
        let domain = Domain::of(problem);
        let crossings = domain.spans().iter().enumerate().map(|(index, span)| {
            let along = self.quantities().chain(own).filter(|q| q.axis() == Some(index));
            (along.map(fastest).sum::<f64>() + waves) / span.spacing()
        });
        let courant = crossings.sum::<f64>() / self.step_rule.cfl;
        let limits = self.parameters.iter().chain(own).filter_map(|parameter| {
            let number = self.step_rule.limits.get(&parameter.name)?;
            let order = i32::from(parameter.dimension.length);
            let stiffness: f64 =
                domain.spans().iter().map(|span| span.spacing().powi(-order)).sum();
            Some(fastest(parameter) * stiffness / number)
        });
        limits.fold(courant, f64::max) * (problem.t1 - problem.t0)
    }
}
