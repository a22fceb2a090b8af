use galilei_core::domain::{Sketch, Thinned};
use galilei_core::{BoundaryKind, State};
use serde::{Deserialize, Serialize};

use crate::measure::{Comparison, RunAtRest, Trial};
use crate::settings::Declared;

/// A picture has no use for more nodes than this along an axis, in each number of dimensions.
const MOST_SHOWN: [usize; 3] = [256, 256, 48];

/// One field in both frames, on the nodes of the run at rest. Large grids are thinned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// The kinds of the low and the high end of each axis.
    pub ends: Vec<[BoundaryKind; 2]>,
    /// With a mesh, or particles on more than one axis, this stands in place of `nodes`.
    #[doc(hidden)]
    pub sketch: Sketch,
}

/// The whole of a case on a mesh or particles.
#[derive(Clone, Debug, PartialEq)]
pub struct BothFrames {
    /// The start and the end of the run at rest.
    pub at_rest: [State; 2],
    /// Those of the run in the other frame.
    pub transformed: [State; 2],
    /// That run's end, transformed back.
    pub back: State,
}

impl BothFrames {
    pub(crate) fn new(declared: &Declared, trial: &Trial, found: &Comparison) -> Option<Self> {
        let back = *found.other.clone()?;
        Some(Self {
            at_rest: [State::initial(&trial.rest.problem), trial.rest.run.state.clone()],
            transformed: [
                State::initial(&trial.posed(declared)),
                trial.transform.state(declared.equation, back.clone()),
            ],
            back,
        })
    }
}

impl Frames {
    /// Of the field with the largest defect.
    pub(super) fn new(rest: &RunAtRest, found: &Comparison) -> Option<Self> {
        let (name, at_rest) = rest.run.state.fields.iter().nth(found.field)?;
        let most = MOST_SHOWN[rest.case.domain.dimensions() - 1];
        let Thinned { nodes, points, sketch } =
            rest.case.domain.thinned(&rest.run.state, rest.case.place_of(name), most, found.point);
        let thinned = |values: &[f64]| points.iter().map(|&point| values[point]).collect();
        Some(Self {
            field: name.into(),
            nodes,
            sketch,
            rest: thinned(at_rest),
            back: thinned(&found.back[found.field]),
            ends: rest.case.domain.spans().iter().map(|span| span.kinds()).collect(),
            scale: rest.scales[found.field],
        })
    }
}
