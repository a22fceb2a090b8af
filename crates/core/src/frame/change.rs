use super::components::sources;
use super::internal::{exchange, turn_phases};
use super::{Factors, Shuffle, Turn};
use crate::equation::{Kind, Quantity};
use crate::named::Named;
use crate::numbers::vectors::Vector;

/// A change of frame. Its parts act in the order of these fields.
///
/// A quantity follows it by its dimension and kind alone. The points follow it as their domain says.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    /// Turns or mirrors positions and vectors.
    pub turn: Turn,
    /// Whether the turn is among axes that the domain lacks, so that it moves no point.
    pub turns_only_components: bool,
    /// These fields trade places, pair after pair.
    pub exchanges: Vec<[String; 2]>,
    /// Multiplies complex fields by e^{iθ}, with this θ in degrees.
    pub phase: f64,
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
    /// Renumbers the points of a mesh, or particles.
    pub shuffle: Option<Shuffle>,
    /// The ε of Burgers' time inversion. No other part goes with it.
    pub inversion: f64,
    /// The factors leave the equation's parameters as they are, so computing them would only round.
    pub keeps_parameters: bool,
}

impl Default for Change {
    fn default() -> Self {
        Self {
            turn: Turn::NONE,
            turns_only_components: false,
            exchanges: Vec::new(),
            phase: 0.0,
            factors: [1.0; 3].into(),
            velocity: [0.0; 3],
            shift: [0.0; 3],
            delay: 0.0,
            offsets: Named::default(),
            roll: [0; 3],
            shuffle: None,
            inversion: 0.0,
            keeps_parameters: false,
        }
    }
}

impl Change {
    /// The new time.
    pub fn on_time(&self, time: f64) -> f64 {
        time / self.contraction(time) * self.factors.time + self.delay
    }

    /// What time inversion divides times and positions by.
    pub(crate) fn contraction(&self, time: f64) -> f64 {
        1.0 - self.inversion * time
    }

    /// Takes points into the new frame, at an old time.
    pub(crate) fn on_points(&self, points: &mut [Vector], dimensions: usize, time: f64) {
        let (moved, factor) =
            (self.displacement(time), self.factors.length / self.contraction(time));
        for point in points {
            let turned = self.turn.of(*point);
            (0..dimensions).for_each(|axis| point[axis] = turned[axis] * factor + moved[axis]);
        }
    }

    /// What is added to positions at an old time, once they are turned and rescaled.
    pub fn displacement(&self, time: f64) -> Vector {
        let time = time * self.factors.time;
        [0, 1, 2].map(|axis| self.velocity[axis] * time + self.shift[axis])
    }

    /// Its parts that act on a difference of two values as they do on a value.
    pub fn on_differences(self) -> Self {
        let Self { turn, exchanges, phase, factors, .. } = self;
        Self { turn, exchanges, phase, factors, ..Self::default() }
    }

    /// What is added to a quantity, once it is turned and rescaled.
    pub fn added_to(&self, quantity: &Quantity) -> f64 {
        let boost = quantity.axis().and_then(|axis| self.velocity.get(axis));
        boost.or(self.offsets.get(&quantity.name)).copied().unwrap_or(0.0)
    }

    /// Whether the table has every component that the turn needs.
    pub fn suits(&self, table: &[Quantity]) -> bool {
        self.turn == Turn::NONE || table.iter().all(|q| sources(&self.turn, table, q).is_some())
    }

    /// The name of the quantity from which a new one takes its values, under a mirror or a swap.
    pub fn source_of<'a>(&self, table: &'a [Quantity], quantity: &'a Quantity) -> &'a str {
        sources(&self.turn, table, quantity).map_or(&quantity.name, |sources| sources[0].0)
    }

    /// Changes the values of fields, and leaves them in their order. Points among them are `moved`.
    pub fn on_fields(&self, table: &[Quantity], fields: &mut Named<Vec<f64>>, moved: Vector) {
        if self.turn != Turn::NONE {
            self.turn_components(table, fields);
        }
        for pair in &self.exchanges {
            exchange(table, pair, fields);
        }
        if self.phase != 0.0 {
            turn_phases(table, self.phase, fields);
        }
        for quantity in table {
            let Some(values) = fields.get_mut(&quantity.name) else { continue };
            let factor = self.factors.of(quantity.dimension);
            if factor != 1.0 {
                values.iter_mut().for_each(|value| *value *= factor);
            }
            let added = match quantity.kind {
                Kind::Position(axis) => moved.get(axis).copied().unwrap_or(0.0),
                _ => self.added_to(quantity),
            };
            if added != 0.0 {
                values.iter_mut().for_each(|value| *value += added);
            }
        }
    }

    /// Changes parameters, or the values at a boundary, each as a field of one value.
    pub fn on_values(&self, table: &[Quantity], values: &mut Named<f64>, moved: Vector) {
        let mut fields = values.map(|&value| vec![value]);
        self.on_fields(table, &mut fields, moved);
        *values = fields.map(|values| values[0]);
    }

    fn turn_components(&self, table: &[Quantity], fields: &mut Named<Vec<f64>>) {
        let mut turned = Vec::new();
        for quantity in table.iter().filter(|quantity| !quantity.kind.axes().is_empty()) {
            if let Some(sources) = sources(&self.turn, table, quantity)
                && let Some(values) = weighted_sum(&sources, fields)
            {
                turned.push((&quantity.name, values));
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
fn weighted_sum(sources: &[(&str, f64)], fields: &Named<Vec<f64>>) -> Option<Vec<f64>> {
    let (&(name, weight), others) = sources.split_first()?;
    // Adding zero keeps a wall's speed of 0 from being sent as −0.
    let mut sum: Vec<f64> = fields.get(name)?.iter().map(|value| weight * value + 0.0).collect();
    for &(name, weight) in others {
        sum.iter_mut().zip(fields.get(name)?).for_each(|(sum, value)| *sum += weight * value);
    }
    Some(sum)
}
