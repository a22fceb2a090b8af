use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use crate::problem::BoundaryKind;

/// A domain's bounding box along one axis, and the cells that lie across it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// How many cells lie across it.
    pub cells: usize,
    /// Its low end.
    pub origin: f64,
    /// Its length.
    pub length: f64,
    /// The kinds of its ends, if the solver has boundaries.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ends: Option<[BoundaryKind; 2]>,
    /// How its cells vary in width, if the solver takes stretched grids.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stretch: Option<Stretch>,
}

/// Widths that vary as 1 + amplitude · cos(2π ξ + phase): smoothly, even across a periodic seam.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    /// From 0, for equal cells, to below 1.
    pub amplitude: f64,
    /// Only at multiples of π are the widths their own mirror image.
    pub phase: f64,
}

impl Span {
    /// The lengths along x, y and z, as messages name them.
    pub const LENGTH_NAMES: [&str; 3] = ["L", "H", "W"];

    /// Equal cells around a period.
    pub fn periodic(cells: usize, origin: f64, length: f64) -> Self {
        Self { cells, origin, length, ends: None, stretch: None }
    }

    /// The mean width of a cell.
    pub fn spacing(&self) -> f64 {
        self.length / self.cells as f64
    }

    /// The width of its narrowest cell, or a little less.
    pub fn least_spacing(&self) -> f64 {
        self.spacing() * (1.0 - self.stretch.unwrap_or_default().amplitude)
    }

    /// The kinds of its low and high end.
    pub fn kinds(&self) -> [BoundaryKind; 2] {
        self.ends.unwrap_or_default()
    }

    /// Whether its ends are joined.
    pub fn is_periodic(&self) -> bool {
        self.kinds()[0] == BoundaryKind::Periodic
    }

    /// Whether its cells differ in width.
    pub fn is_stretched(&self) -> bool {
        self.stretch.is_some_and(|stretch| stretch.amplitude != 0.0)
    }

    /// Whether boosts and rolls can run along it.
    pub fn can_slide(&self) -> bool {
        self.is_periodic() && !self.is_stretched()
    }

    /// How far along it a face is, from 0 to 1.
    pub fn face(&self, index: usize) -> f64 {
        let even = index as f64 / self.cells as f64;
        match self.stretch {
            Some(Stretch { amplitude, phase }) if !index.is_multiple_of(self.cells) => {
                even + amplitude / TAU * ((TAU * even + phase).sin() - phase.sin())
            }
            _ => even,
        }
    }

    /// How far along it a field's values are, from 0 to 1.
    pub fn fractions(&self, on_faces: bool) -> Vec<f64> {
        let centre = |cell: usize| match self.is_stretched() {
            true => 0.5 * (self.face(cell) + self.face(cell + 1)),
            false => (cell as f64 + 0.5) / self.cells as f64,
        };
        match on_faces {
            true => {
                (0..self.cells + usize::from(!self.is_periodic())).map(|i| self.face(i)).collect()
            }
            false => (0..self.cells).map(centre).collect(),
        }
    }
}
