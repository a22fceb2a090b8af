//! How far another frame's result, transformed back, is from the run at rest.

use galilei_core::State;
use galilei_core::extent::extent;
use serde::{Deserialize, Serialize};

use super::{Run, RunAtRest};

/// A defect counts once it is this many times the round-off floor.
pub(crate) const MARGIN: f64 = 32.0;
/// A field whose last printed place is above this share of its variation shows no ordinary fault.
const BLIND: f64 = 0.01;
/// Nor do nodes whose last printed place is above this share of a cell.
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

impl Sample {
    /// For a check that makes its own runs.
    #[doc(hidden)]
    pub fn new(cells: usize, defect: f64, mean: f64, floor: f64) -> Self {
        Self { cells, defect, mean, floor }
    }
}

/// What can differ between two frames through no fault of the scheme.
#[derive(Clone, Copy)]
pub(super) struct Noise {
    pub(super) round_off: f64,
    /// A bound on what an iteration leaves.
    pub(super) iteration: f64,
    /// The user's fixed bound on an exact defect, in place of all that is measured.
    pub(super) tolerance: Option<f64>,
}

/// The defect in one field, or in the nodes.
#[derive(Clone, Copy, Default)]
struct Part {
    defect: f64,
    point: usize,
    /// The last printed places of the two frames together, on the scale of the defect.
    printing: f64,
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
    /// The noise of every sort.
    pub(crate) floor: f64,
    /// The largest defect that is still noise.
    pub(crate) threshold: f64,
    /// Whether the solver prints too few digits in the other frame for any fault to show.
    pub(crate) is_blind: bool,
    /// With a mesh or particles, the whole of that frame's result, transformed back.
    pub(crate) other: Option<Box<State>>,
    fields: Vec<Part>,
    nodes: Part,
}

impl Comparison {
    pub(super) fn new(rest: &RunAtRest, back: &Run, noise: Noise) -> Self {
        let domain = &rest.case.domain;
        let [shortest, _] = extent(domain.spans().iter().map(|span| span.length));
        let printing = (rest.run.last_places.nodes + back.last_places.nodes) / shortest;
        let rounding = MARGIN * noise.round_off + noise.iteration + printing;
        let matched = domain.matched(&rest.run.state, &back.state, rounding);
        let relative = |errors: Vec<f64>| {
            errors.iter().zip(&rest.scales).map(|(error, scale)| error / scale).fold(0.0, f64::max)
        };
        let mut found = Self {
            back: matched.fields,
            nodes: Part { defect: matched.node_defect, point: 0, printing },
            interpolation: matched.interpolation.map(relative),
            ..Self::default()
        };
        for (field, scale) in rest.scales.iter().enumerate() {
            let places = rest.run.last_places.fields[field] + back.last_places.fields[field];
            found.take_in(rest, field, places / scale);
        }
        // Nodes that cannot be told apart cannot be matched, so the fields say nothing either.
        let [_, most_cells] = extent(domain.spans().iter().map(|span| span.cells as f64));
        if printing * most_cells > BLIND_IN_CELLS {
            found
                .fields
                .iter_mut()
                .chain([&mut found.nodes])
                .for_each(|part| part.printing = f64::INFINITY);
        }
        found.judge(noise);
        found.is_blind = found.is_exact() && found.fields.iter().all(|part| part.printing > BLIND);
        found
    }

    fn take_in(&mut self, rest: &RunAtRest, field: usize, printing: f64) {
        let (mut total, mut largest, mut point) = (0.0, 0.0, 0);
        for (index, size) in self.pointwise(rest, field).map(f64::abs).enumerate() {
            total += size;
            if size > largest {
                (largest, point) = (size, index);
            }
        }
        let mean = total / self.back[field].len() as f64;
        if printing <= BLIND {
            self.mean_defect = self.mean_defect.max(mean);
        }
        // Interpolating between nodes that coincide gives NaN, which must not pass for zero.
        let defect = if !total.is_finite() {
            f64::MAX
        } else if rest.case.is_rough() {
            mean
        } else {
            largest
        };
        self.fields.push(Part { defect, point, printing });
    }

    /// Shows the largest defect that is above its own noise or, if none is, the largest of all.
    /// Fields differ in their noise only through their printing.
    pub(super) fn judge(&mut self, noise: Noise) {
        let threshold = |part: &Part| {
            noise.tolerance.unwrap_or(MARGIN * noise.round_off + noise.iteration) + part.printing
        };
        let rank =
            |part: &Part| (part.defect > threshold(part), part.printing <= BLIND, part.defect);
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
        self.threshold = threshold(&shown);
        self.floor = noise.round_off + noise.iteration + shown.printing;
    }

    pub(crate) fn defect(&self) -> f64 {
        self.field_defect.max(self.node_defect)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.defect() <= self.threshold
    }

    pub(crate) fn is_bitwise(&self) -> bool {
        self.fields.iter().all(|part| part.defect == 0.0) && self.is_exact()
    }

    /// The signed defect of a field at each point.
    pub(crate) fn pointwise<'a>(
        &'a self,
        rest: &'a RunAtRest,
        field: usize,
    ) -> impl Iterator<Item = f64> {
        let at_rest = rest.run.state.fields.values().nth(field).into_iter().flatten();
        let per_scale = rest.scales[field].recip();
        self.back[field].iter().zip(at_rest).map(move |(back, rest)| (back - rest) * per_scale)
    }

    pub(crate) fn sample(&self, rest: &RunAtRest) -> Sample {
        let (defect, mean) = (self.defect(), self.mean_defect.max(self.node_defect));
        Sample { cells: rest.case.domain.resolution(), defect, mean, floor: self.floor }
    }
}
