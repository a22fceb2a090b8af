use std::fmt;

use serde::{Deserialize, Serialize};

use super::{frames, layout, matching, modes};
use crate::digits::brief;
use crate::domain::{Geometry, Matched, Smaller, Span, Thinned, Wave};
use crate::extent::largest_difference;
use crate::frame::{AXIS_NAMES, Change};
use crate::{Axis, Problem, State};

/// Wide stencils do not fit on fewer cells.
const FEWEST_CELLS: usize = 8;
/// A case that needs more cells than this along an axis is no help in a debugger anyway.
const MOST_SHRUNK_CELLS: usize = 4096;
/// How far a wide stencil carries a fault within one step.
const SEAM_WIDTH: usize = 4;

/// Equal cells, periodic along every axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Grid {
    spans: Vec<Span>,
}

impl Grid {
    pub(crate) fn new(spans: Vec<Span>) -> Self {
        Self { spans }
    }

    pub(crate) fn of(axes: &[Axis]) -> Self {
        let span =
            |axis: &Axis| Span { cells: axis.cells(), origin: axis.origin, length: axis.length };
        Self { spans: axes.iter().map(span).collect() }
    }

    /// Each way of shrinking takes cells from one axis.
    pub(crate) fn smaller(
        &self,
        axis: usize,
        allowed: &dyn Fn(usize) -> bool,
    ) -> Option<Smaller<Self>> {
        let most = self.spans.get(axis)?.cells.min(MOST_SHRUNK_CELLS);
        let sizes: Vec<usize> = (FEWEST_CELLS..=most).filter(|&cells| allowed(cells)).collect();
        let with_size = |&cells: &usize| {
            let mut smaller = self.clone();
            smaller.spans[axis].cells = cells;
            smaller
        };
        // Faults that need an odd size, or a multiple of some block, defeat bisection.
        let few = sizes.iter().take_while(|&&cells| cells <= 2 * FEWEST_CELLS).count();
        let likely = vec![0, 1, few.saturating_sub(1)];
        Some(Smaller { candidates: sizes.iter().map(with_size).collect(), likely })
    }

    fn shape(&self) -> Vec<usize> {
        self.spans.iter().map(|span| span.cells).collect()
    }
}

impl Geometry for Grid {
    fn spans(&self) -> &[Span] {
        &self.spans
    }

    fn points(&self) -> usize {
        self.spans.iter().map(|span| span.cells).fold(1, usize::saturating_mul)
    }

    fn resize(&mut self, spans: Vec<Span>) {
        self.spans = spans;
    }

    fn refine(&mut self, halvings: usize) {
        self.spans.iter_mut().for_each(|span| span.cells <<= halvings);
    }

    fn lay_out(&self, problem: &mut Problem) {
        let axis = |span: &Span| Axis::uniform(span.cells, span.origin, span.length);
        problem.axes = self.spans.iter().map(axis).collect();
    }

    fn admits(&self, change: &Change) -> bool {
        frames::admits(self.spans.len(), change)
    }

    fn carry(&self, change: &Change, state: &mut State) {
        frames::carry(change, state);
    }

    fn has_moved(&self, problem: &Problem, state: &State, rounding: f64) -> bool {
        let moved = |(before, after): (&Axis, &Axis)| {
            let reach = before.origin.abs() + before.length;
            largest_difference(&after.nodes, &before.nodes) > rounding * reach
        };
        state.mesh_moved && problem.axes.iter().zip(&state.axes).any(moved)
    }

    fn matched(&self, state: &State, other: &State, rounding: f64) -> Matched {
        matching::matched(state, other, rounding)
    }

    fn wave_modes(&self) -> Vec<(Vec<i32>, f64)> {
        let modes: &[([i32; 2], f64)] = match self.spans.len() {
            1 => &[([1, 0], 1.0), ([2, 0], 0.35), ([3, 0], 0.2)],
            _ => &[([1, 0], 1.0), ([0, 1], 1.0), ([1, 1], 0.5), ([1, -1], 0.3), ([2, 1], 0.2)],
        };
        modes.iter().map(|(mode, height)| (mode.to_vec(), *height)).collect()
    }

    fn add_wave(&self, wave: &Wave, values: &mut [f64]) {
        modes::add_wave(&self.spans, wave, values);
    }

    fn fractions(&self, axis: usize) -> Vec<f64> {
        let shape = self.shape();
        let centres: Vec<f64> = modes::centres(shape[axis]).collect();
        let stride = layout::stride(&shape, axis);
        (0..self.points()).map(|point| centres[point / stride % shape[axis]]).collect()
    }

    fn neighbours(&self, values: &[f64], axis: usize, offset: i64) -> Vec<f64> {
        let mut neighbours = values.to_vec();
        layout::roll(&self.shape(), axis, -offset, &mut neighbours);
        neighbours
    }

    fn low_modes(&self, state: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
        modes::low_modes(&state.axes, fields)
    }

    fn name_point(&self, state: &State, point: usize) -> String {
        let indices = layout::indices(&self.shape(), point);
        let coordinate = |axis: usize| {
            format!("{} = {}", AXIS_NAMES[axis], brief(state.axes[axis].nodes[indices[axis]]))
        };
        let coordinates: Vec<String> = (0..indices.len()).map(coordinate).collect();
        let numbers: Vec<String> = indices.iter().map(usize::to_string).collect();
        match &numbers[..] {
            [number] => format!("cell {number} ({})", coordinates[0]),
            _ => format!("cell ({}) ({})", numbers.join(", "), coordinates.join(", ")),
        }
    }

    fn is_near_edge(&self, point: usize, change: &Change) -> bool {
        let indices = layout::indices(&self.shape(), point);
        self.spans.iter().zip(indices).zip(change.roll).any(|((span, index), roll)| {
            let width = SEAM_WIDTH.min(span.cells / 8).max(1);
            let rolled = (index + roll.rem_euclid(span.cells as i64) as usize) % span.cells;
            [index, rolled].iter().any(|&place| place < width || place >= span.cells - width)
        })
    }

    fn name_edges(&self) -> &'static str {
        "the periodic seam"
    }

    fn thinned(&self, state: &State, most: usize) -> Thinned {
        let (mut nodes, mut chosen) = (Vec::new(), Vec::new());
        for (index, axis) in state.axes.iter().enumerate() {
            let kept: Vec<usize> = (0..axis.cells()).step_by(axis.cells().div_ceil(most)).collect();
            nodes.push(kept.iter().map(|&i| axis.nodes[i]).collect());
            chosen.push((index, kept));
        }
        Thinned { nodes, points: layout::points(&self.shape(), &chosen) }
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let cells: Vec<String> = self.spans.iter().map(|span| span.cells.to_string()).collect();
        write!(f, "{} cells", cells.join(" × "))?;
        for (span, name) in self.spans.iter().zip(Span::LENGTH_NAMES) {
            write!(f, ", {name} = {}", brief(span.length))?;
            if span.origin != 0.0 {
                write!(f, " from {}", brief(span.origin))?;
            }
        }
        Ok(())
    }
}
