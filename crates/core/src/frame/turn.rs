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

    /// Exchanges two axes.
    pub fn swap(first: usize, second: usize) -> Self {
        let mut rows = Self::NONE.0;
        rows.swap(first, second);
        Self(rows)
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
