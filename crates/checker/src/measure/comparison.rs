//! How far another frame's result, transformed back, is from the run at rest.

use galilei_core::State;
use serde::{Deserialize, Serialize};

use super::RunAtRest;

/// A defect counts once it is this many times the round-off floor.
pub(crate) const MARGIN: f64 = 32.0;

/// The defect on one grid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// The cells along x.
    pub cells: usize,
    /// The defect.
    pub defect: f64,
    /// The defect in the L1 norm, from which the order is measured.
    pub mean: f64,
    /// The round-off floor.
    pub floor: f64,
}

#[derive(Clone, Default)]
pub(crate) struct Comparison {
    /// The other frame's fields, transformed back, on the points of the run at rest.
    pub(crate) back: Vec<Vec<f64>>,
    /// The largest difference relative to its field's scale; for rough data, the mean difference.
    pub(crate) field_defect: f64,
    /// The mean difference over the points, in the field where that is largest.
    pub(crate) mean_defect: f64,
    /// The field with the defect, and the point at which it is largest.
    pub(crate) field: usize,
    pub(crate) point: usize,
    /// The largest distance between matching nodes, relative to the length.
    pub(crate) node_defect: f64,
    /// If the meshes differ, an estimate of the error of interpolating between them.
    pub(crate) interpolation: Option<f64>,
    pub(crate) floor: f64,
    /// The largest defect that is still round-off.
    pub(crate) threshold: f64,
}

impl Comparison {
    /// `tolerance`, if there is one, replaces the threshold that follows from the floor.
    pub(super) fn new(rest: &RunAtRest, back: &State, floor: f64, tolerance: Option<f64>) -> Self {
        let matched = rest.case.domain.matched(&rest.result, back, MARGIN * floor);
        let relative = |errors: Vec<f64>| {
            errors.iter().zip(&rest.scales).map(|(error, scale)| error / scale).fold(0.0, f64::max)
        };
        let mut found = Self {
            back: matched.fields,
            node_defect: matched.node_defect,
            interpolation: matched.interpolation.map(relative),
            ..Self::default()
        };
        for field in 0..rest.scales.len() {
            found.take_in(rest, field);
        }
        found.raise_floor(floor, tolerance);
        found
    }

    fn take_in(&mut self, rest: &RunAtRest, field: usize) {
        let (mut total, mut largest, mut point) = (0.0, 0.0, 0);
        for (index, size) in self.pointwise(rest, field).map(f64::abs).enumerate() {
            total += size;
            if size > largest {
                (largest, point) = (size, index);
            }
        }
        let mean = total / self.back[field].len() as f64;
        self.mean_defect = self.mean_defect.max(mean);
        // Interpolating between nodes that coincide gives NaN, which must not pass for zero.
        let defect = if !total.is_finite() {
            f64::MAX
        } else if rest.case.is_rough() {
            mean
        } else {
            largest
        };
        if defect > self.field_defect {
            (self.field_defect, self.field, self.point) = (defect, field, point);
        }
    }

    pub(super) fn raise_floor(&mut self, floor: f64, tolerance: Option<f64>) {
        self.floor = self.floor.max(floor);
        self.threshold = tolerance.unwrap_or(MARGIN * self.floor);
    }

    pub(crate) fn defect(&self) -> f64 {
        self.field_defect.max(self.node_defect)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.defect() <= self.threshold
    }

    pub(crate) fn is_bitwise(&self) -> bool {
        self.field_defect == 0.0 && self.is_exact()
    }

    /// The signed defect of a field at each point.
    pub(crate) fn pointwise<'a>(
        &'a self,
        rest: &'a RunAtRest,
        field: usize,
    ) -> impl Iterator<Item = f64> {
        let at_rest = rest.result.fields.values().nth(field).into_iter().flatten();
        let per_scale = rest.scales[field].recip();
        self.back[field].iter().zip(at_rest).map(move |(back, rest)| (back - rest) * per_scale)
    }

    pub(crate) fn sample(&self, rest: &RunAtRest) -> Sample {
        let (defect, mean) = (self.defect(), self.mean_defect.max(self.node_defect));
        Sample { cells: rest.case.domain.resolution(), defect, mean, floor: self.floor }
    }
}
