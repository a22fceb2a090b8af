use std::fmt;

use serde::{Deserialize, Serialize};

use super::{carrying, indexing, matching, modes, naming};
use crate::domain::{Edge, Geometry, Matched, Smaller, Span, Stretch, Thinned, Wave};
use crate::frame::Change;
use crate::numbers::extent::{extent, largest_difference};
use crate::problem::{Axis, Boundary, Problem, State};

/// Wide stencils do not fit on fewer cells. In three dimensions, cells are too dear to spare two.
const FEWEST_CELLS: [usize; 3] = [8, 8, 6];
/// A case that needs more cells than this along an axis is no help in a debugger anyway.
const MOST_SHRUNK_CELLS: usize = 4096;
/// How far a wide stencil carries a fault within one step.
const SEAM_WIDTH: usize = 4;

/// Cells in rows along each axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Grid {
    spans: Vec<Span>,
}

impl Grid {
    pub(crate) fn new(spans: Vec<Span>) -> Self {
        Self { spans }
    }

    /// Of any stretching, only the width of the narrowest cell is kept.
    pub(crate) fn of(axes: &[Axis]) -> Self {
        let span = |axis: &Axis| {
            let stretch = |faces: &Vec<f64>| {
                let [narrowest, _] = extent(faces.array_windows().map(|[low, high]| high - low));
                let amplitude =
                    if axis.is_stretched() { 1.0 - narrowest / axis.spacing() } else { 0.0 };
                Stretch { amplitude, phase: 0.0 }
            };
            let (ends, stretch) =
                (axis.ends.as_ref().map(|_| axis.kinds()), axis.faces.as_ref().map(stretch));
            Span { ends, stretch, ..Span::periodic(axis.cells(), axis.origin, axis.length) }
        };
        Self { spans: axes.iter().map(span).collect() }
    }

    /// The first way of shrinking takes cells from all axes at once, and each other from one.
    pub(crate) fn smaller(
        &self,
        way: usize,
        allowed: &dyn Fn(usize) -> bool,
    ) -> Option<Smaller<Self>> {
        let dimensions = self.spans.len();
        let axes = match way {
            0 => 0..dimensions,
            _ if way <= dimensions && dimensions > 1 => way - 1..way,
            _ => return None,
        };
        let fewest = FEWEST_CELLS[dimensions - 1];
        let most =
            self.spans[axes.clone()].iter().map(|span| span.cells).min()?.min(MOST_SHRUNK_CELLS);
        let sizes: Vec<usize> = (fewest..=most).filter(|&cells| allowed(cells)).collect();
        let with_size = |&cells: &usize| {
            let mut smaller = self.clone();
            smaller.spans[axes.clone()].iter_mut().for_each(|span| span.cells = cells);
            smaller
        };
        // Faults that need an odd size, or a multiple of some block, defeat bisection.
        let few = sizes.iter().take_while(|&&cells| cells <= 2 * fewest).count();
        let likely = vec![0, 1, few.saturating_sub(1)];
        Some(Smaller { candidates: sizes.iter().map(with_size).collect(), likely })
    }

    fn shape(&self, place: &[usize]) -> Vec<usize> {
        let values = |(axis, span): (usize, &Span)| {
            span.cells + usize::from(place.contains(&axis) && !span.is_periodic())
        };
        self.spans.iter().enumerate().map(values).collect()
    }
}

impl Geometry for Grid {
    fn spans(&self) -> &[Span] {
        &self.spans
    }

    fn points(&self) -> usize {
        self.spans.iter().map(|span| span.cells).fold(1, usize::saturating_mul)
    }

    fn values_at(&self, place: &[usize]) -> usize {
        self.shape(place).into_iter().product()
    }

    fn flaw(&self) -> Option<&'static str> {
        self.spans
            .iter()
            .any(|span| span.cells < 3)
            .then_some("each axis of its grid needs three cells or more")
    }

    fn resize(&mut self, spans: Vec<Span>) {
        self.spans = spans;
    }

    fn refine(&mut self, halvings: usize) {
        self.spans.iter_mut().for_each(|span| span.cells <<= halvings);
    }

    fn lay_out(&self, problem: &mut Problem) {
        problem.axes.clear();
        for span in &self.spans {
            let mut axis = Axis::uniform(span.cells, span.origin, span.length);
            if span.stretch.is_some() {
                axis.faces = Some(
                    (0..=span.cells).map(|i| span.origin + span.face(i) * span.length).collect(),
                );
                axis.refit(span.origin, span.length);
            }
            axis.ends = span.ends.map(|kinds| kinds.map(|kind| Boundary::new(kind, [])));
            problem.axes.push(axis);
        }
    }

    fn refit(&self, problem: &mut Problem) {
        for (axis, span) in problem.axes.iter_mut().zip(&self.spans) {
            axis.refit(span.origin, span.length);
        }
    }

    fn admits(&self, change: &Change) -> bool {
        carrying::admits(&self.spans, change)
    }

    fn carry(&self, change: &Change, state: &mut State) {
        carrying::carry(change, state);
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

    fn add_wave(&self, wave: &Wave, place: &[usize], values: &mut [f64]) {
        modes::add_wave(&self.spans, wave, None, place, values);
    }

    fn add_slope(&self, wave: &Wave, axis: usize, place: &[usize], values: &mut [f64]) {
        modes::add_wave(&self.spans, wave, Some(axis), place, values);
    }

    fn fractions(&self, axis: usize, place: &[usize]) -> Vec<f64> {
        let (shape, along) = (self.shape(place), self.spans[axis].fractions(place.contains(&axis)));
        let stride = indexing::stride(&shape, axis);
        (0..shape.iter().product())
            .map(|point: usize| along[point / stride % shape[axis]])
            .collect()
    }

    fn neighbours(&self, values: &[f64], axis: usize, offset: i64, place: &[usize]) -> Vec<f64> {
        let shape = self.shape(place);
        let (count, is_periodic) = (shape[axis] as i64, self.spans[axis].is_periodic());
        let further = |index: i64| match is_periodic {
            true => (index + offset).rem_euclid(count) as usize,
            false => (index + offset).clamp(0, count - 1) as usize,
        };
        let mut chosen: Vec<_> =
            shape.iter().map(|&count| (0..count).collect()).enumerate().collect();
        chosen[axis].1 = (0..count).map(further).collect();
        indexing::points(&shape, &chosen).into_iter().map(|point| values[point]).collect()
    }

    fn low_modes(&self, state: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
        modes::low_modes(state, fields)
    }

    fn name_point(&self, state: &State, place: &[usize], point: usize) -> String {
        naming::name_point(&state.axes, &self.shape(place), place, point)
    }

    fn edges_near(&self, place: &[usize], change: &Change) -> Vec<Vec<Edge>> {
        let shape = self.shape(place);
        let of_point = |point: usize| {
            let mut edges = Vec::new();
            for (axis, index) in indexing::indices(&shape, point).into_iter().enumerate() {
                let (count, is_periodic) = (shape[axis], self.spans[axis].is_periodic());
                let width =
                    SEAM_WIDTH.min(count / 8).max(1) + usize::from(!is_periodic && count > 8);
                let rolled = (index + change.roll[axis].rem_euclid(count as i64) as usize) % count;
                if [index, rolled].iter().any(|&at| at < width || at >= count - width) {
                    edges.push(if is_periodic { Edge::Seam } else { Edge::Boundary(axis) });
                }
            }
            edges
        };
        (0..shape.iter().product()).map(of_point).collect()
    }

    fn thinned(&self, state: &State, place: &[usize], most: usize, _: usize) -> Thinned {
        let (mut nodes, mut chosen) = (Vec::new(), Vec::new());
        for (index, axis) in state.axes.iter().enumerate() {
            let all = axis.positions(place.contains(&index));
            let kept: Vec<usize> = (0..all.len()).step_by(all.len().div_ceil(most)).collect();
            nodes.push(kept.iter().map(|&i| all[i]).collect());
            chosen.push((index, kept));
        }
        Thinned {
            nodes,
            points: indexing::points(&self.shape(place), &chosen),
            sketch: Default::default(),
        }
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        naming::describe(&self.spans, f)
    }
}
