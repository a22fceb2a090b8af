//! One trial: run the other frame, transform back, and compare with the run at rest.

use std::sync::Arc;

use approx::abs_diff_eq;
use galilei_core::{Axis, State, Transform};

use crate::baseline::{Baseline, boost_speed, disturbed, largest_difference};
use crate::lab::{Lab, Own, Stop};
use crate::resample::{node_before, polynomial};

/// A defect counts once it is this many times the round-off floor.
pub(crate) const MARGIN: f64 = 32.0;
/// Nodes that agree to this share of a cell are the same nodes.
const SAME_NODE: f64 = 1e-4;

/// A run at rest, and another frame to compare it with.
#[derive(Clone)]
pub(crate) struct Trial {
    pub(crate) base: Arc<Baseline>,
    pub(crate) transform: Transform,
    pub(crate) own: Own,
}

pub(crate) struct Comparison {
    /// The other frame's fields, transformed back, on the nodes of the run at rest.
    pub(crate) back: Vec<Vec<f64>>,
    /// The largest difference relative to its field's scale; for rough data, the mean difference.
    pub(crate) field_defect: f64,
    /// The mean difference over the cells, in the field where that is largest.
    pub(crate) mean_defect: f64,
    /// The field with the defect, and the cell in which it is largest.
    pub(crate) field: usize,
    pub(crate) cell: usize,
    /// The largest distance between matching nodes, relative to the length.
    pub(crate) node_defect: f64,
    /// If the meshes differ, an estimate of the error of interpolating between them.
    pub(crate) resampling: Option<f64>,
    pub(crate) floor: f64,
    /// The largest defect that is still round-off.
    pub(crate) threshold: f64,
}

impl Comparison {
    pub(crate) fn defect(&self) -> f64 {
        self.field_defect.max(self.node_defect)
    }

    pub(crate) fn is_exact(&self) -> bool {
        abs_diff_eq!(self.defect(), 0.0, epsilon = self.threshold)
    }

    pub(crate) fn is_bitwise(&self) -> bool {
        self.field_defect == 0.0 && self.is_exact()
    }

    /// The signed defect of a field in each cell.
    pub(crate) fn pointwise<'a>(
        &'a self,
        base: &'a Baseline,
        field: usize,
    ) -> impl Iterator<Item = f64> {
        let (rest, per_scale) = (
            base.rest.fields.values().nth(field).into_iter().flatten(),
            base.scales[field].recip(),
        );
        self.back[field].iter().zip(rest).map(move |(back, rest)| (back - rest) * per_scale)
    }

    fn set_floor(&mut self, lab: &Lab, floor: f64) {
        (self.floor, self.threshold) = (floor, lab.settings.tolerance.unwrap_or(MARGIN * floor));
    }
}

impl Trial {
    /// Compares against the floor that the run at rest predicts. One solver call.
    pub(crate) fn compare(&self, lab: &Lab) -> Result<Comparison, Stop> {
        self.measure(lab, 0)
    }

    /// The same, but a defect near the floor must also stand above the other frame's own probes.
    pub(crate) fn confirm(&self, lab: &Lab) -> Result<Comparison, Stop> {
        self.measure(lab, 2)
    }

    fn measure(&self, lab: &Lab, probes: u64) -> Result<Comparison, Stop> {
        let Self { base, transform, own } = self;
        let posed = lab.pose(transform, *own, &base.problem);
        let inverse = transform.inverse();
        let run_back = |problem| lab.run(problem).map(|state| inverse.state(lab.equation, state));
        let back = run_back(&posed)?;
        let estimate = base.estimate(lab, &posed, boost_speed(transform)).max(base.estimate(
            lab,
            &base.problem,
            0.0,
        ));
        let most = lab.arithmetic.most_amplification;
        let floor = |amplification: f64| estimate * (1.0 + amplification.min(most));
        let mut comparison = compare(base, &back, MARGIN * floor(base.amplification));
        comparison.set_floor(lab, floor(base.amplification));
        for stream in 1..=probes {
            if comparison.is_exact()
                || comparison.defect() > MARGIN * floor(most)
                || lab.settings.tolerance.is_some()
            {
                break;
            }
            let again = inverse.state(
                lab.equation,
                lab.run(&disturbed(lab, &posed, lab.arithmetic.epsilon, stream))?,
            );
            comparison.set_floor(
                lab,
                comparison.floor.max(floor(base.distance(&back, &again) / estimate)),
            );
        }
        Ok(comparison)
    }
}

/// Which node of `other` is nearest to the first of `axis`, and how far the rest are from theirs.
fn alignment(axis: &Axis, other: &Axis) -> (isize, f64) {
    let before = node_before(other, axis.nodes[0]);
    let offset = before
        + isize::from(other.node(before + 1) - axis.nodes[0] < axis.nodes[0] - other.node(before));
    let (cells, periods) = (axis.cells() as isize, offset.div_euclid(axis.cells() as isize) as f64);
    let (wrapped, leading) = other.nodes.split_at(offset.rem_euclid(cells) as usize);
    let leading = leading.iter().map(|x| x + periods * other.length);
    let matching = leading.chain(wrapped.iter().map(|x| x + (periods + 1.0) * other.length));
    let apart = axis.nodes.iter().zip(matching).map(|(x, other)| (x - other).abs());
    (offset.rem_euclid(cells), apart.fold(0.0, f64::max))
}

fn compare(base: &Baseline, other: &State, round_off: f64) -> Comparison {
    let mesh_moved = base.rest.mesh_moved || other.mesh_moved;
    let mut back: Vec<Vec<f64>> = other.fields.values().cloned().collect();
    let (mut node_defect, mut resampling, mut stride) = (0.0_f64, None, base.problem.cells());
    for (axis, other) in base.rest.axes.iter().zip(&other.axes) {
        stride /= axis.cells();
        let (offset, apart) = alignment(axis, other);
        let same_nodes = apart <= (SAME_NODE * axis.spacing()).max(round_off * axis.length);
        // Between two grids at rest, the rounding of the nodes is the checker's own.
        if mesh_moved || !same_nodes {
            node_defect = node_defect.max(apart / axis.length);
        }
        for (values, scale) in back.iter_mut().zip(&base.scales) {
            if same_nodes {
                values
                    .chunks_exact_mut(axis.cells() * stride)
                    .for_each(|run| run.rotate_left(offset as usize * stride));
            } else {
                let coarse = polynomial::<6>(values, other, &axis.nodes, stride);
                *values = polynomial::<8>(values, other, &axis.nodes, stride);
                resampling = Some(
                    (largest_difference(values, &coarse) / scale).max(resampling.unwrap_or(0.0)),
                );
            }
        }
    }
    let mut found = Comparison {
        back,
        field_defect: 0.0,
        mean_defect: 0.0,
        field: 0,
        cell: 0,
        node_defect,
        resampling,
        floor: 0.0,
        threshold: 0.0,
    };
    for field in 0..base.scales.len() {
        let (mut total, mut largest, mut cell) = (0.0, 0.0, 0);
        for (index, size) in found.pointwise(base, field).map(f64::abs).enumerate() {
            total += size;
            if size > largest {
                (largest, cell) = (size, index);
            }
        }
        let mean = total / base.problem.cells() as f64;
        found.mean_defect = found.mean_defect.max(mean);
        let norm = if base.case.is_rough() { mean } else { largest };
        // Interpolating between nodes that coincide gives NaN, which must not pass for zero.
        let norm = if total.is_finite() { norm } else { f64::MAX };
        if norm > found.field_defect {
            (found.field_defect, found.field, found.cell) = (norm, field, cell);
        }
    }
    found
}
