use crate::numbers::vectors::{Vector, cross, dot, norm};

/// The axes, as messages name them.
pub const AXIS_NAMES: [&str; 3] = ["x", "y", "z"];

/// An orthogonal matrix: a rotation or a mirror. Row i makes the new component i from the old ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn([Vector; 3]);

impl Turn {
    /// The identity.
    pub const NONE: Self = Self([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);

    /// Reverses one axis. An axis beyond z changes nothing.
    pub fn mirror(axis: usize) -> Self {
        let mut rows = Self::NONE.0;
        if let Some(row) = rows.get_mut(axis) {
            row[axis] = -1.0;
        }
        Self(rows)
    }

    /// Exchanges two axes. An axis beyond z changes nothing.
    pub fn swap(first: usize, second: usize) -> Self {
        let mut rows = Self::NONE.0;
        if first.max(second) < rows.len() {
            rows.swap(first, second);
        }
        Self(rows)
    }

    /// Makes each new axis from an old one: `[-2, 1, 3]` is (x, y, z) → (−y, x, z). Anything but a
    /// permutation changes nothing.
    pub fn of_box(axes: [i8; 3]) -> Self {
        if !(1..=3).all(|old| axes.iter().any(|axis| axis.unsigned_abs() == old)) {
            return Self::NONE;
        }
        Self(axes.map(|axis| {
            Self::NONE.0[usize::from(axis.unsigned_abs()) - 1].map(|w| w * f64::from(axis.signum()))
        }))
    }

    /// Turns anticlockwise about an axis. An axis of no length changes nothing.
    pub fn about(axis: Vector, degrees: f64) -> Self {
        let (Some(axis), (sin, cos)) = (unit(axis), degrees.to_radians().sin_cos()) else {
            return Self::NONE;
        };
        // Rodrigues' formula, in a form that leaves the axis itself exactly as it is.
        Self(Self::NONE.0.map(|row| {
            let across = cross(row, axis);
            let inwards = cross(across, axis);
            [0, 1, 2].map(|k| row[k] + sin * across[k] + (1.0 - cos) * inwards[k])
        }))
    }

    /// Mirrors in the plane with this normal. A normal of no length changes nothing.
    pub fn across(normal: Vector) -> Self {
        let Some(normal) = unit(normal) else { return Self::NONE };
        Self([0, 1, 2].map(|i| [0, 1, 2].map(|k| Self::NONE.0[i][k] - 2.0 * normal[i] * normal[k])))
    }

    /// A vector, turned.
    pub fn of(&self, vector: Vector) -> Vector {
        self.0.map(|row| dot(row, vector))
    }

    /// Whether it takes every axis to an axis.
    pub fn is_of_a_box(&self) -> bool {
        (0..3).all(|axis| self.sources(axis).len() == 1)
    }

    /// 1 for a rotation, and −1 for a mirror.
    pub fn determinant(&self) -> f64 {
        dot(self.0[0], cross(self.0[1], self.0[2])).signum()
    }

    /// The old axes that make up a new one, each with its weight. Weights of zero are left out, so
    /// that a mirror or a swap rounds nothing.
    pub fn sources(&self, axis: usize) -> Vec<(usize, f64)> {
        self.0[axis].into_iter().enumerate().filter(|(_, weight)| *weight != 0.0).collect()
    }

    /// Whether it leaves an axis as it is.
    pub fn keeps(&self, axis: usize) -> bool {
        self.0[axis] == Self::NONE.0[axis]
    }
}

fn unit(vector: Vector) -> Option<Vector> {
    let length = norm(vector);
    length.is_normal().then(|| vector.map(|along| along / length))
}
