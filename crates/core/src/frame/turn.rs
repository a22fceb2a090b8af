/// The components along x, y and z. Those along axes that a domain lacks are zero.
pub type Vector = [f64; 3];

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

    /// 1 for a rotation, and −1 for a mirror.
    pub fn determinant(&self) -> f64 {
        let [a, b, c] = self.0;
        let term =
            |i: usize| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
        (term(0) + term(1) + term(2)).signum()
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
