use serde::{Deserialize, Serialize};

/// Particles, each with a value of every field. They come in no particular order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Particles {
    /// From 1 to 3.
    pub dimensions: usize,
    /// Components beyond `dimensions` are zero.
    pub positions: Vec<[f64; 3]>,
    /// The volume of each.
    pub volumes: Vec<f64>,
    /// The origin and the length of each axis of their periodic box. In free space it is empty.
    pub period: Vec<[f64; 2]>,
}

impl Particles {
    /// Particles in free space, or in a periodic box.
    pub fn new(
        dimensions: usize,
        positions: Vec<[f64; 3]>,
        volumes: Vec<f64>,
        period: Vec<[f64; 2]>,
    ) -> Self {
        Self { dimensions, positions, volumes, period }
    }

    /// The shortest vector from one position to another, around the box if there is one.
    pub fn between(&self, from: [f64; 3], to: [f64; 3]) -> [f64; 3] {
        let mut vector = crate::numbers::vectors::minus(to, from);
        for (along, [_, length]) in vector.iter_mut().zip(&self.period) {
            if along.abs() > length / 2.0 {
                *along -= length * (*along / length).round();
            }
        }
        vector
    }

    /// Brings those that have left the box back into it.
    pub(crate) fn fold(&mut self) {
        for position in &mut self.positions {
            for (x, &[origin, length]) in position.iter_mut().zip(&self.period) {
                *x -= length * ((*x - origin) / length).floor();
            }
        }
    }

    pub(crate) fn flaw(&self) -> Option<&'static str> {
        let is_positive = |value: f64| value.is_finite() && value > 0.0;
        Some(if self.positions.is_empty() || self.positions.len() != self.volumes.len() {
            "there must be one or more particles, each with a position and a volume"
        } else if !self.positions.as_flattened().iter().all(|x| x.is_finite()) {
            "a particle's position is not finite"
        } else if !self.volumes.iter().copied().all(is_positive) {
            "a particle's volume is not finite and above zero"
        } else if ![0, self.dimensions].contains(&self.period.len())
            || !self
                .period
                .iter()
                .all(|&[origin, length]| origin.is_finite() && is_positive(length))
        {
            "the box of the particles needs a finite origin and a length on each axis"
        } else {
            return None;
        })
    }
}
