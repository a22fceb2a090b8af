//! How far another frame's result, transformed back, is from the original run.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::noise::{BLIND, Noise};
use super::{MARGIN, OriginalRun};
use crate::judge::subject::{AnyCase, AnyState, Run};

/// Nodes whose last printed place is above this share of a cell show no ordinary fault.
const BLIND_IN_CELLS: f64 = 0.1;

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
    /// The noise floor.
    pub floor: f64,
}

/// The defect in one field, or in the nodes.
#[derive(Clone, Copy, Default)]
struct Part {
    defect: f64,
    point: usize,
    /// The last printed places of the two frames together, on the scale of the defect.
    printing: f64,
    /// The noise that it has of its own.
    noise: f64,
}

impl Part {
    /// What it adds to the threshold that all parts share.
    fn allowance(&self) -> f64 {
        self.printing + MARGIN * self.noise
    }

    fn is_blind(&self) -> bool {
        self.allowance() > BLIND
    }
}

#[derive(Clone)]
pub struct Comparison<C: AnyCase> {
    /// The other frame's fields, transformed back, on the points of the original run.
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
    /// The noise of every sort.
    pub(crate) floor: f64,
    /// The largest defect that is still noise.
    pub(crate) threshold: f64,
    /// Whether too few printed digits, or too much noise, leave no field that could show a fault.
    pub is_blind: bool,
    /// The whole of the other frame's result, transformed back.
    pub other: Arc<Run<C::State>>,
    /// The part of the threshold that all fields have.
    shared_threshold: f64,
    fields: Vec<Part>,
    nodes: Part,
}

impl<C: AnyCase> Comparison<C> {
    pub(super) fn new(original: &OriginalRun<C>, back: Run<C::State>, noise: &Noise) -> Self {
        let (case, run) = (&original.case, &original.run);
        let printing = (run.last_places.nodes + back.last_places.nodes) / case.shortest_side();
        let rounding = MARGIN * noise.round_off + noise.iteration + printing;
        let matched = case.matched(&run.state, &back.state, rounding);
        let relative = |errors: Vec<f64>| {
            errors
                .iter()
                .zip(&original.scales)
                .map(|(error, scale)| error / scale)
                .fold(0.0, f64::max)
        };
        let mut found = Self {
            back: matched.fields,
            field_defect: 0.0,
            mean_defect: 0.0,
            field: 0,
            point: 0,
            node_defect: 0.0,
            interpolation: matched.interpolation.map(relative),
            floor: 0.0,
            threshold: 0.0,
            is_blind: false,
            other: Arc::new(back),
            shared_threshold: 0.0,
            fields: Vec::new(),
            nodes: Part { defect: matched.node_defect, printing, ..Part::default() },
        };
        for (field, scale) in original.scales.iter().enumerate() {
            let places = run.last_places.fields[field] + found.other.last_places.fields[field];
            let part =
                Part { printing: places / scale, noise: noise.of_fields[field], ..Part::default() };
            found.take_in(original, field, part);
        }
        // Nodes that cannot be told apart cannot be matched, so the fields say nothing either.
        if printing * case.most_cells_across() as f64 > BLIND_IN_CELLS {
            for part in found.fields.iter_mut().chain([&mut found.nodes]) {
                part.printing = f64::INFINITY;
            }
        }
        found.judge(noise);
        found.is_blind = found.is_exact() && found.fields.iter().all(Part::is_blind);
        found
    }

    /// Adds a field, of which `part` has the noise.
    fn take_in(&mut self, original: &OriginalRun<C>, field: usize, part: Part) {
        let (mut total, mut largest, mut point) = (0.0, 0.0, 0);
        for (index, size) in self.pointwise(original, field).map(f64::abs).enumerate() {
            total += size;
            if size > largest {
                (largest, point) = (size, index);
            }
        }
        let mean = total / self.back[field].len() as f64;
        if !part.is_blind() {
            self.mean_defect = self.mean_defect.max(mean);
        }
        // Interpolating between nodes that coincide gives NaN, which must not pass for zero.
        let defect = if !total.is_finite() {
            f64::MAX
        } else if original.case.is_rough() {
            mean
        } else {
            largest
        };
        self.fields.push(Part { defect, point, ..part });
    }

    /// Shows the largest defect that is above its own noise or, if none is, the largest of all.
    pub(super) fn judge(&mut self, noise: &Noise) {
        for (part, own) in self.fields.iter_mut().zip(&noise.of_fields) {
            part.noise = *own;
        }
        let threshold = |part: &Part| noise.threshold() + part.allowance();
        let rank = |part: &Part| (part.defect > threshold(part), !part.is_blind(), part.defect);
        self.field = 0;
        for (field, part) in self.fields.iter().enumerate() {
            if rank(part) > rank(&self.fields[self.field]) {
                self.field = field;
            }
        }
        let field = self.fields[self.field];
        let is_in_the_nodes = rank(&self.nodes) > rank(&field);
        let shown = if is_in_the_nodes { self.nodes } else { field };
        (self.field_defect, self.point) = (field.defect.min(shown.defect), field.point);
        self.node_defect = self.nodes.defect.min(shown.defect);
        (self.threshold, self.shared_threshold) = (threshold(&shown), noise.threshold());
        self.floor = noise.round_off + noise.iteration + shown.printing + shown.noise;
    }

    pub fn defect(&self) -> f64 {
        self.field_defect.max(self.node_defect)
    }

    /// Of each field, and then of the nodes.
    pub(crate) fn defects_and_thresholds(&self) -> impl Iterator<Item = [f64; 2]> {
        let parts = self.fields.iter().chain([&self.nodes]);
        parts.map(|part| [part.defect, self.shared_threshold + part.allowance()])
    }

    pub fn is_exact(&self) -> bool {
        self.defect() <= self.threshold
    }

    /// Half way, in digits, from the noise to the defect.
    pub fn half_way(&self) -> f64 {
        (self.threshold * self.defect().min(1.0)).sqrt()
    }

    pub(crate) fn is_bitwise(&self) -> bool {
        self.fields.iter().all(|part| part.defect == 0.0) && self.is_exact()
    }

    /// The signed defect of a field at each point.
    pub(crate) fn pointwise<'a>(
        &'a self,
        original: &'a OriginalRun<C>,
        field: usize,
    ) -> impl Iterator<Item = f64> {
        let values = original.run.state.fields().values().nth(field).into_iter().flatten();
        let per_scale = original.scales[field].recip();
        self.back[field].iter().zip(values).map(move |(back, value)| (back - value) * per_scale)
    }

    pub(crate) fn sample(&self, original: &OriginalRun<C>) -> Sample {
        let (defect, mean) = (self.defect(), self.mean_defect.max(self.node_defect));
        Sample { cells: original.case.resolution(), defect, mean, floor: self.floor }
    }
}
