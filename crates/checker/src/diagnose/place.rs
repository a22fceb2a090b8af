//! When and where the frames first part.

use galilei_core::Transform;

use super::{Inquiry, Reading};
use crate::compare::{Comparison, Trial};
use crate::ladder::{refined, refined_transform};
use crate::shrink::refitted;

/// A cell is affected if its defect is above this share of the largest.
const AFFECTED: f64 = 0.05;
/// How far a wide stencil carries a fault within one step.
const SEAM_WIDTH: usize = 4;

impl Inquiry<'_> {
    /// Describes the first difference, and says whether it is at the periodic seam.
    pub(super) fn locate(&mut self) -> bool {
        // A finer grid keeps the seams of the two frames apart.
        let (mut case, mut transform) = (
            refined(self.lab, &self.drawn.base.case, 1),
            refined_transform(&self.drawn.transform, 1),
        );
        if !matches!(
            transform,
            Transform::CellShift(_)
                | Transform::Reflection(_)
                | Transform::AxisSwap
                | Transform::Rotation(_)
        ) || case.cells() > 4096
            || !self.read(case.cut_to(1), transform.clone()).size().is_some_and(|size| size > 0.0)
        {
            (case, transform) = (self.drawn.base.case.clone(), self.drawn.transform.clone());
        }
        let fixed_grid_boost =
            matches!(transform, Transform::Boost(_)) && !self.drawn.base.mesh_moves;
        let end_only = fixed_grid_boost || self.lab.settings.limits.own_steps;
        let mut parted = None;
        let (mut agree, mut steps) = (0, if end_only { case.steps } else { 1 });
        let mut differ = case.steps + 1;
        while agree < steps && steps < differ {
            let cut = case.cut_to(steps);
            let transform = if matches!(transform, Transform::Composite(_)) {
                refitted(self.drawn, &cut)
            } else {
                transform.clone()
            };
            match self.read(cut, transform) {
                Reading::Compared(trial, found) if !found.is_exact() => {
                    (differ, parted) = (steps, Some((trial, found)))
                }
                _ => agree = steps,
            }
            if end_only {
                break;
            }
            steps = (agree + differ) / 2;
        }
        let Some((trial, found)) = parted else { return false };
        let when = match end_only {
            true => {
                "the frames differ at the end of the run (no earlier step can be compared)".into()
            }
            false => format!("the frames part in step {differ}"),
        };
        let (place, at_seam) = self.place(&trial, &found);
        self.evidence.push(format!("before shrinking, {when}, {place}"));
        at_seam
    }

    fn place(&self, trial: &Trial, found: &Comparison) -> (String, bool) {
        if found.node_defect > found.field_defect {
            return ("in the positions of the nodes".into(), false);
        }
        let sizes: Vec<f64> = found.pointwise(&trial.base, found.field).map(f64::abs).collect();
        let affected: Vec<usize> =
            (0..sizes.len()).filter(|&cell| sizes[cell] > AFFECTED * sizes[found.cell]).collect();
        let at_seam = affected.iter().all(|&cell| near_seam(trial, cell))
            && !(0..sizes.len()).all(|cell| near_seam(trial, cell));
        let pattern = if at_seam {
            "at the periodic seam of one frame or the other".into()
        } else if let Some(flow) = self.common_flow(trial, &affected) {
            format!("only where {flow}")
        } else if 2 * affected.len() > sizes.len() {
            "everywhere".into()
        } else {
            "in scattered places".into()
        };
        let listed = match (affected.len(), trial.base.case.axes.len()) {
            (1..=8, 1) => format!("cells {affected:?} of {}", sizes.len()),
            (count, _) => format!("{count} of {} cells", sizes.len()),
        };
        (
            format!("in `{}`, {pattern} ({listed})", self.lab.equation.fields[found.field].name),
            at_seam,
        )
    }

    /// A sign of a velocity, or of its slope, that nearly all affected cells share and many others lack.
    fn common_flow(&self, trial: &Trial, affected: &[usize]) -> Option<String> {
        let problem = &trial.base.problem;
        let mostly = |holds: &dyn Fn(usize) -> bool| {
            let overall = (0..problem.cells()).filter(|&cell| holds(cell)).count();
            let among = affected.iter().filter(|&&cell| holds(cell)).count();
            affected.len() >= 4
                && 10 * among >= 9 * affected.len()
                && 4 * overall <= 3 * problem.cells()
        };
        for field in &self.lab.equation.fields {
            let Some(axis) = field.axis() else { continue };
            let (u, name) = (&problem.fields[&field.name], &field.name);
            let stride: usize = problem.axes[axis + 1..].iter().map(|axis| axis.cells()).product();
            let span = stride * problem.axes[axis].cells();
            let slope = |cell: usize| {
                u[cell / span * span + (cell + stride) % span]
                    - u[cell / span * span + (cell + span - stride) % span]
            };
            let tests: [(&dyn Fn(usize) -> bool, String); 4] = [
                (&|cell| u[cell] > 0.0, format!("{name} > 0")),
                (&|cell| u[cell] < 0.0, format!("{name} < 0")),
                (&|cell| slope(cell) < 0.0, "the flow compresses".into()),
                (&|cell| slope(cell) > 0.0, "the flow expands".into()),
            ];
            if let Some((_, flow)) = tests.into_iter().find(|(holds, _)| mostly(holds)) {
                return Some(flow);
            }
        }
        None
    }
}

fn near_seam(trial: &Trial, cell: usize) -> bool {
    let axes = &trial.base.case.axes;
    let columns = axes.get(1).map_or(1, |span| span.cells);
    let roll = if let Transform::CellShift(cells) = trial.transform { cells } else { [0; 2] };
    axes.iter().zip([cell / columns, cell % columns]).zip(roll).any(|((span, index), roll)| {
        let width = SEAM_WIDTH.min(span.cells / 8).max(1);
        let rolled =
            (index as i64 + roll % span.cells as i64).rem_euclid(span.cells as i64) as usize;
        [index, rolled].iter().any(|&place| place < width || place >= span.cells - width)
    })
}
