//! What screening asks of a subject: its symmetries, and the frames in which to try them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use galilei_core::frame::Direction;
use galilei_core::{Symmetry, Transform};

use super::{LeftOut, Rescaling};
use crate::judge::measure::{OriginalRun, Trial};
use crate::judge::subject::Subject;

/// The frames to try for one symmetry.
#[derive(Default)]
pub struct Plan {
    /// The index of an original run, and a frame to see its case from.
    pub frames: Vec<(usize, Transform)>,
    /// The declared limit that made some of them milder, or left them out.
    pub limited_by: Option<String>,
    /// Why there are none, if that is not for a limit.
    pub why_none: Option<String>,
}

/// How a symmetry's failures are to be read.
#[derive(Clone, Copy, Default)]
pub struct Nature {
    /// The symmetries whose failure can make this one fail too, the likeliest root first.
    pub fails_through: &'static [Symmetry],
    /// Whether it is also tried in the units in which a failed rescaling shows a constant at work.
    pub is_tried_in_other_units: bool,
    /// Whether a sound scheme on a fixed grid keeps it only up to its truncation error.
    pub shows_truncation_error: bool,
}

/// How a run's values can be made small.
pub struct SmallValues {
    pub direction: Direction,
    /// The most decades that it may go down.
    pub far: f64,
    /// The decades at which the values lie about each power of ten, where thresholds usually are.
    pub at_round_numbers: Vec<f64>,
}

pub trait Screening: Subject {
    /// All that it can be checked for, in the order of reports.
    fn symmetries(&self) -> Vec<Symmetry>;

    /// Those that would make sense for the problem, but that it cannot be checked for.
    fn left_out(&self) -> Vec<LeftOut> {
        Vec::new()
    }

    /// The frames of `composite` are products of the symmetries in `exact`. If there may be only
    /// `most` frames, they are the most telling. There is at least one run.
    fn plan(
        &self,
        runs: &[Arc<OriginalRun<Self::Case>>],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Plan;

    /// From the trials that a quick check must make, to those that it would like to.
    fn quick_trials(&self, symmetry: Symmetry) -> RangeInclusive<usize>;

    /// Whether a transformation changes no digit of any value, so that equal bits can be asked for.
    fn rounds_nothing(&self, transform: &Transform) -> bool;

    /// The independent ways in which it is rescaled.
    fn directions(&self, rescaling: Rescaling) -> Vec<Direction>;

    fn nature(&self, _: Symmetry) -> Nature {
        Nature::default()
    }

    /// Frames to try once the planned ones are exact, with the cases that they need.
    fn extreme_frames(
        &self,
        _: &[Arc<OriginalRun<Self::Case>>],
        _: Symmetry,
    ) -> Vec<(Self::Case, Vec<Transform>)> {
        Vec::new()
    }

    /// The case of a rescaling's trial, in the units of its other frame.
    fn in_other_units(&self, _: &Trial<Self::Case>) -> Option<Self::Case> {
        None
    }

    fn small_values(&self, _: &OriginalRun<Self::Case>) -> Option<SmallValues> {
        None
    }

    /// The names of the scheme's own parameters, if any of these trials could transform one.
    fn parameters_left_behind(&self, _: &[Trial<Self::Case>]) -> Vec<String> {
        Vec::new()
    }
}
