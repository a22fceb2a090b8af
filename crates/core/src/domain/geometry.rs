use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::Span;
use crate::frame::Change;
use crate::problem::{BoundaryKind, Problem, State};

/// What every kind of domain can say of its points. `Display` gives its size in words. A `place` is
/// where a field lies in its cells: the axes on whose faces it is.
pub trait Geometry: Display {
    /// Its bounding box, axis by axis.
    fn spans(&self) -> &[Span];

    /// The number of its points.
    fn points(&self) -> usize;

    /// How many values a field has.
    fn values_at(&self, place: &[usize]) -> usize;

    /// Says what keeps it from being laid out, as may happen when it is resized or read from a file.
    fn flaw(&self) -> Option<&'static str>;

    /// Makes it fill another box, with another number of cells across.
    fn resize(&mut self, spans: Vec<Span>);

    /// Halves its cells this many times.
    fn refine(&mut self, halvings: usize);

    /// Puts its points into a problem, exactly where the protocol says that they are.
    fn lay_out(&self, problem: &mut Problem);

    /// Moves the points that a problem has into its box, and rounds them as the protocol says.
    fn refit(&self, problem: &mut Problem);

    /// Whether it is a domain of the same kind in that frame.
    fn admits(&self, change: &Change) -> bool;

    /// Takes a state's points into a frame that it admits, and renumbers the values with them.
    fn carry(&self, change: &Change, state: &mut State);

    /// Whether a solver moved the points by more than this share of their coordinates.
    fn has_moved(&self, problem: &Problem, state: &State, rounding: f64) -> bool;

    /// Another state's fields on the points of this one. Points that agree to `rounding` times the
    /// length are the same points.
    fn matched(&self, state: &State, other: &State, rounding: f64) -> Matched;

    /// Adds a wave to a field. It has no slope across any boundary.
    fn add_wave(&self, wave: &Wave, place: &[usize], values: &mut [f64]);

    /// Adds the slope along an axis, for a change of 1 in the fraction, of a wave that fades away
    /// at every boundary. For a field on faces that is its difference across each cell, so that a
    /// curl has no discrete divergence.
    fn add_slope(&self, wave: &Wave, axis: usize, place: &[usize], values: &mut [f64]);

    /// For each point, how far along an axis it is, from 0 to 1.
    fn fractions(&self, axis: usize, place: &[usize]) -> Vec<f64>;

    /// For each point, the value this many cells further along an axis, or at the boundary. Points
    /// that are not in rows have their own.
    fn neighbours(&self, values: &[f64], axis: usize, offset: i64, place: &[usize]) -> Vec<f64>;

    /// The amplitudes of the smoothest modes of each field, end to end. They mean the same on
    /// every refinement of the domain.
    fn low_modes(&self, state: &State, fields: Vec<Vec<f64>>) -> Vec<f64>;

    /// The most points that a refinement may reach, whatever its cells times steps.
    fn most_refined_points(&self) -> usize {
        usize::MAX
    }

    /// Disturbs the coordinates that [`Geometry::refit`] would only move all alike.
    fn disturb_points(&self, _: &mut Problem, _disturb: &mut dyn FnMut(&mut f64)) {}

    /// What has the values of its fields: "cells", "points" or "particles".
    fn points_in_words(&self) -> &'static str {
        "cells"
    }

    /// What a solver may move.
    fn positions_in_words(&self) -> &'static str {
        "the positions of the nodes"
    }

    /// A point as its user would look for it: "cell 3 (x = 0.875)".
    fn name_point(&self, state: &State, place: &[usize], point: usize) -> String;

    /// For each point, the edges that it is near, in this frame or in the changed one.
    fn edges_near(&self, place: &[usize], change: &Change) -> Vec<Vec<Edge>>;

    /// The points to draw: at most this many along an axis, or some around this one.
    fn thinned(&self, state: &State, place: &[usize], most: usize, around: usize) -> Thinned;
}

/// amplitude · sin(2π (mode · ξ) + phase), where ξ holds the fractions of the domain.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wave {
    /// The number of periods along each axis.
    pub mode: Vec<i32>,
    /// Its height.
    pub amplitude: f64,
    /// Its phase at the origin.
    pub phase: f64,
}

/// Where a domain ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    /// Where the ends of a periodic axis are joined.
    Seam,
    /// An end of this axis.
    Boundary(usize),
    /// The boundary of a mesh.
    Rim,
}

/// One state's fields on the points of another.
pub struct Matched {
    /// The fields, in the state's order.
    pub fields: Vec<Vec<f64>>,
    /// The largest distance between matching points, relative to the length.
    pub node_defect: f64,
    /// If the points differ, an estimate of the error of interpolating each field.
    pub interpolation: Option<Vec<f64>>,
}

/// The domains that one way of shrinking offers.
pub struct Smaller<D> {
    /// From the smallest up.
    pub candidates: Vec<D>,
    /// Those to try before bisecting, since some faults need a certain sort of size.
    pub likely: Vec<usize>,
}

/// Few enough points for a picture.
pub struct Thinned {
    /// The nodes that are kept on each axis.
    pub nodes: Vec<Vec<f64>>,
    /// The points that they stand for, with the last axis fastest.
    pub points: Vec<usize>,
    /// In place of `nodes`, for points that are not in rows.
    pub sketch: Sketch,
}

/// A mesh or particles, projected on a plane.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    /// Polygons and dots, each with the index of its value among those kept, if it has one.
    pub shapes: Vec<(Vec<[f64; 2]>, Option<usize>)>,
    /// The faces of the boundary among them.
    pub boundary: Vec<(Vec<[f64; 2]>, BoundaryKind)>,
}
