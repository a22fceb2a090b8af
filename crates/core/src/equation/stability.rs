//! What an equation's step rule asks of a problem.

use std::f64::consts::TAU;

use super::{Dimension, Equation, Kind, LONGEST_WAVE, Quantity};
use crate::domain::Domain;
use crate::problem::Problem;

const ACCELERATION: Dimension = Dimension::new(1, -2, 0);

/// Whole powers are the usual ones, and far cheaper.
fn raised(value: f64, power: f64) -> f64 {
    if power.fract() == 0.0 { value.abs().powi(power as i32) } else { value.abs().powf(power) }
}

impl Equation {
    /// The fastest wave in a problem, relative to the flow.
    pub fn wave_speed(&self, problem: &Problem) -> f64 {
        if self.step_rule.waves().next().is_none() {
            return 0.0;
        }
        let longest =
            || Domain::of(problem).spans().iter().map(|span| span.length).fold(0.0, f64::max);
        let mut squares = vec![0.0; problem.cells()];
        for powers in self.step_rule.waves() {
            let mut square = vec![1.0; squares.len()];
            for (name, power) in powers.iter() {
                let constant = problem
                    .parameters
                    .get(name)
                    .copied()
                    .or_else(|| (name == LONGEST_WAVE).then(|| longest() / TAU));
                match problem.fields.get(name) {
                    Some(values) if problem.staggered.get(name).is_none() => {
                        square
                            .iter_mut()
                            .zip(values)
                            .for_each(|(s, v)| *s *= raised(*v, 2.0 * power));
                    }
                    // Its points are not those of the cells, so its worst value stands for all.
                    Some(values) => {
                        let worst =
                            values.iter().map(|v| raised(*v, 2.0 * power)).fold(0.0, f64::max);
                        square.iter_mut().for_each(|s| *s *= worst);
                    }
                    None => {
                        let factor = raised(constant.unwrap_or(1.0), 2.0 * power);
                        square.iter_mut().for_each(|s| *s *= factor);
                    }
                }
            }
            squares.iter_mut().zip(square).for_each(|(sum, square)| *sum += square);
        }
        squares.into_iter().fold(0.0, f64::max).sqrt()
    }

    /// The greatest acceleration, such as gravity, among its parameters.
    #[doc(hidden)]
    pub fn acceleration(&self, problem: &Problem) -> f64 {
        let is_one =
            |p: &&Quantity| matches!(p.kind, Kind::Vector(_)) && p.dimension == ACCELERATION;
        let values =
            self.parameters.iter().filter(is_one).filter_map(|p| problem.parameters.get(&p.name));
        values.fold(0.0, |most, value| value.abs().max(most))
    }

    /// The number of steps, not yet rounded up, that the step rule demands for a problem. `own` are
    /// the scheme's parameters: a velocity among them is taken to move its mesh.
    pub fn least_steps(&self, own: &[Quantity], problem: &Problem) -> f64 {
        if self.is_steady {
            return 0.0;
        }
        let fastest = |quantity: &Quantity| match problem.fields.get(&quantity.name) {
            Some(values) => {
                let ends = problem.ends();
                let at_ends = ends.filter_map(|end| end.values.get(&quantity.name));
                values.iter().chain(at_ends).fold(0.0, |most, value| value.abs().max(most))
            }
            None => problem.parameters.get(&quantity.name).map_or(0.0, |value| value.abs()),
        };
        let waves = self.wave_speed(problem);
        let domain = Domain::of(problem);
        let crossings = domain.spans().iter().enumerate().map(|(index, span)| {
            let along = self.quantities().chain(own).filter(|q| q.axis() == Some(index));
            (along.map(fastest).sum::<f64>() + waves) / span.least_spacing()
        });
        let courant = crossings.sum::<f64>() / self.step_rule.cfl;
        let limits = self.quantities().chain(own).filter_map(|parameter| {
            let number = self.step_rule.limits.get(&parameter.name)?;
            let order = i32::from(parameter.dimension.length);
            let stiffness: f64 =
                domain.spans().iter().map(|span| span.least_spacing().powi(-order)).sum();
            Some(fastest(parameter) * stiffness / number)
        });
        limits.fold(courant, f64::max) * (problem.t1 - problem.t0)
    }
}
