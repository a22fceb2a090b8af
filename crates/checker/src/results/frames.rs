use galilei_core::domain::Thinned;

use crate::measure::{Comparison, RunAtRest};

/// A picture has no use for more nodes than this along an axis.
const MOST_SHOWN: usize = 256;

/// One field in both frames, on the nodes of the run at rest. Large grids are thinned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frames {
    /// The field's name.
    pub field: String,
    /// The nodes of each axis.
    pub nodes: Vec<Vec<f64>>,
    /// The run at rest.
    pub rest: Vec<f64>,
    /// The other run, transformed back.
    pub back: Vec<f64>,
    /// The variation of the field, by which defects are divided.
    pub scale: f64,
}

impl Frames {
    /// Of the field with the largest defect.
    pub(super) fn new(rest: &RunAtRest, found: &Comparison) -> Option<Self> {
        let (name, at_rest) = rest.run.state.fields.iter().nth(found.field)?;
        let Thinned { nodes, points } = rest.case.domain.thinned(&rest.run.state, MOST_SHOWN);
        let thinned = |values: &[f64]| points.iter().map(|&point| values[point]).collect();
        Some(Self {
            field: name.into(),
            nodes,
            rest: thinned(at_rest),
            back: thinned(&found.back[found.field]),
            scale: rest.scales[found.field],
        })
    }
}
