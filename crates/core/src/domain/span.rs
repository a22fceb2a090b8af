use serde::{Deserialize, Serialize};

/// A domain's bounding box along one axis, and how many cells lie across it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// How many cells lie across it.
    pub cells: usize,
    /// Its low end.
    pub origin: f64,
    /// Its length.
    pub length: f64,
}

impl Span {
    /// The lengths along x, y and z, as messages name them.
    pub const LENGTH_NAMES: [&str; 3] = ["L", "H", "W"];

    /// The mean width of a cell.
    pub fn spacing(&self) -> f64 {
        self.length / self.cells as f64
    }
}
