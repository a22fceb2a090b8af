//! What reports draw of a trial.

use galilei_core::domain::Sketch;
use galilei_core::{BoundaryKind, State};
use serde::{Deserialize, Serialize};

/// One field in both frames, on the nodes of the original run. Large grids are thinned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frames {
    /// The field's name.
    pub field: String,
    /// The nodes of each axis.
    pub nodes: Vec<Vec<f64>>,
    /// The run in the original frame.
    pub rest: Vec<f64>,
    /// The other run, transformed back.
    pub back: Vec<f64>,
    /// The variation of the field, by which defects are divided.
    pub scale: f64,
    /// The kinds of the low and the high end of each axis.
    pub ends: Vec<[BoundaryKind; 2]>,
    /// With a mesh, or particles on more than one axis, this stands in place of `nodes`.
    #[doc(hidden)]
    pub sketch: Sketch,
}

/// The whole of a case on a mesh or particles.
#[derive(Clone, Debug, PartialEq)]
pub struct BothFrames {
    /// The start and the end of the original run.
    pub original: [State; 2],
    /// Those of the run in the other frame.
    pub transformed: [State; 2],
    /// That run's end, transformed back.
    pub back: State,
}

/// The field to draw, and what a comparison found of it.
pub struct Pictured<'a> {
    pub(crate) field: &'a str,
    /// Its values in the other frame, transformed back.
    pub(crate) back: &'a [f64],
    pub(crate) scale: f64,
    /// Where its defect is largest.
    pub(crate) point: usize,
}
