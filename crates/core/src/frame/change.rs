use super::{Factors, Turn, Vector};
use crate::quantity::components;
use crate::{Named, Quantity};

/// A change of frame. Its parts act in the order of these fields.
///
/// A quantity follows it by its dimension and kind alone. The points follow it as their domain says.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    /// Turns or mirrors positions and vectors.
    pub turn: Turn,
    /// Multiplies each quantity according to its dimension.
    pub factors: Factors,
    /// Is added to velocities and, times t, to positions.
    pub velocity: Vector,
    /// Is added to positions.
    pub shift: Vector,
    /// Is added to times.
    pub delay: f64,
    /// Are added to the fields of these names.
    pub offsets: Named<f64>,
    /// Renumbers the points: the data moves forward by this many cells along each axis.
    pub roll: [i64; 3],
    /// The factors leave the equation's parameters as they are, so computing them would only round.
    pub keeps_parameters: bool,
}

impl Default for Change {
    fn default() -> Self {
        Self {
            turn: Turn::NONE,
            factors: [1.0; 3].into(),
            velocity: [0.0; 3],
            shift: [0.0; 3],
            delay: 0.0,
            offsets: Named::default(),
            roll: [0; 3],
            keeps_parameters: false,
        }
    }
}

impl Change {
    /// The new time.
    pub fn on_time(&self, time: f64) -> f64 {
        time * self.factors.time + self.delay
    }

    /// What is added to positions at an old time, once they are turned and rescaled.
    pub fn displacement(&self, time: f64) -> Vector {
        let time = time * self.factors.time;
        [0, 1, 2].map(|axis| self.velocity[axis] * time + self.shift[axis])
    }

    /// What is added to a quantity, once it is turned and rescaled.
    pub fn added_to(&self, quantity: &Quantity) -> f64 {
        let boost = quantity.axis().and_then(|axis| self.velocity.get(axis));
        boost.or(self.offsets.get(&quantity.name)).copied().unwrap_or(0.0)
    }

    /// Changes the values of fields, and leaves them in their order.
    pub fn on_fields(&self, table: &[Quantity], fields: &mut Named<Vec<f64>>) {
        if self.turn != Turn::NONE {
            self.turn_vectors(table, fields);
        }
        for quantity in table {
            let Some(values) = fields.get_mut(&quantity.name) else { continue };
            let factor = self.factors.of(quantity.dimension);
            if factor != 1.0 {
                values.iter_mut().for_each(|value| *value *= factor);
            }
            let added = self.added_to(quantity);
            if added != 0.0 {
                values.iter_mut().for_each(|value| *value += added);
            }
        }
    }

    /// Changes parameters, each as a field of one value.
    pub fn on_parameters(&self, table: &[Quantity], parameters: &mut Named<f64>) {
        let mut fields = parameters.map(|&value| vec![value]);
        self.on_fields(table, &mut fields);
        *parameters = fields.map(|values| values[0]);
    }

    fn turn_vectors(&self, table: &[Quantity], fields: &mut Named<Vec<f64>>) {
        let mut turned = Vec::new();
        for axis in (0..3).filter(|&axis| !self.turn.keeps(axis)) {
            for (vector, name) in components(table, axis).enumerate() {
                let old = |source| fields.get(components(table, source).nth(vector)?);
                if let Some(values) = weighted_sum(&self.turn.sources(axis), old) {
                    turned.push((name, values));
                }
            }
        }
        for (name, values) in turned {
            if let Some(slot) = fields.get_mut(name) {
                *slot = values;
            }
        }
    }
}

/// Nothing, if a component that it needs is missing.
fn weighted_sum<'a>(
    sources: &[(usize, f64)],
    component: impl Fn(usize) -> Option<&'a Vec<f64>>,
) -> Option<Vec<f64>> {
    let (&(axis, weight), others) = sources.split_first()?;
    let mut sum: Vec<f64> = component(axis)?.iter().map(|value| weight * value).collect();
    for &(axis, weight) in others {
        sum.iter_mut().zip(component(axis)?).for_each(|(sum, value)| *sum += weight * value);
    }
    Some(sum)
}
