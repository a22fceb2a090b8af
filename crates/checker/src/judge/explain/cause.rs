use std::fmt;

use serde::{Deserialize, Serialize};

/// The sort of fault that the evidence points to. It is a likely cause, not a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// The answer depends on earlier calls, or on chance.
    NotRepeatable,
    /// Times pass through single precision.
    SinglePrecisionClock,
    /// The time itself is used, not the time since the start.
    AbsoluteTime,
    /// Positions pass through single precision.
    SinglePrecisionCoordinate,
    /// The position itself is used, not the distance from the origin.
    AbsolutePosition,
    /// The ends of the periodic domain are treated differently.
    Seam,
    /// Cells are treated differently by their index.
    CellIndex,
    /// The truncation error of a grid at rest.
    GridAtRest,
    /// A velocity is used where a difference of velocities is meant.
    LaboratoryVelocity,
    /// Digits are lost to a large mean velocity.
    Cancellation,
    /// A small or large constant has a dimension.
    HardCodedConstant,
    /// Terms of different dimensions are combined.
    MixedDimensions,
    /// A parameter of the scheme stays behind when the frame changes.
    SchemeParameter,
    /// Left and right are treated differently.
    OneSided,
    /// Only the rounding differs.
    OrderOfOperations,
    /// One axis's spacing or size is used for the other.
    WrongSpacing,
    /// The axes are advanced one after the other.
    Splitting,
    /// The formulas along two axes differ.
    UnequalAxes,
    /// Only a combination of transformations shows the fault.
    Combination,
    /// A field's own value is used where only its differences should count.
    AbsoluteValue,
    /// One end of an axis, or one kind of boundary, is treated wrongly.
    Boundary,
    /// The widths of unequal cells are used wrongly.
    Stretching,
    /// A vector among the parameters is taken to point a certain way.
    AssumedDirection,
    /// The result depends on the order of points, cells, faces or particles.
    Numbering,
    /// Vectors are treated component by component.
    PreferredAxes,
    /// The steps, or the ends, do not follow a time inversion.
    TimeInversion,
    /// The blocks of a divided domain do not see enough of each other.
    BlockEdge,
    /// What one step leaves for the next is lost, as by a restart.
    LostHistory,
    /// An option that should only change the speed changes the arithmetic.
    Variant,
    /// Only some numbers of cells show the fault.
    GridSize,
    /// Particles meet a grid of the solver's own.
    OwnGrid,
    /// No experiment points to a cause.
    Unknown,
    /// The real and the imaginary part of a field are not treated as one number.
    PreferredPhase,
    /// Fields that should be treated alike are not.
    UnequalFields,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NotRepeatable => "state kept between calls, uninitialised memory or a race",
            Self::SinglePrecisionClock => "a clock or a step that passes through single precision",
            Self::AbsoluteTime => "t is used where t − t0 is meant, or the run is taken to start at 0",
            Self::SinglePrecisionCoordinate => "coordinates that pass through single precision",
            Self::AbsolutePosition => "x is used where x − origin is meant, or the origin is taken to be 0",
            Self::Seam => "the periodic wrap: a ghost cell, a loop bound, a repeated end point, or a sweep in place that starts there",
            Self::CellIndex => "cells are treated by their index: blocks, pairs, or one cell taken as a reference",
            Self::GridAtRest => "the truncation error of a grid that does not follow the flow; `--comoving` (in Rust, `Comoving`) removes it",
            Self::LaboratoryVelocity => "a velocity is used where one relative to the flow or to the mesh is meant",
            Self::Cancellation => "digits are lost to a large mean velocity, in single precision or in a difference of squares",
            Self::HardCodedConstant => "a hard-coded constant that has a dimension: an epsilon, a floor, a cap or a tolerance",
            Self::MixedDimensions => "terms of different dimensions are combined: a wrong power of Δx or Δt, or a coefficient with hidden units",
            Self::SchemeParameter => "a parameter of the scheme that stays behind; claim `semi-invariant` if that is meant",
            Self::OneSided => "left and right are treated differently: a one-sided stencil or limiter, or a missing absolute value",
            Self::OrderOfOperations => "the order of floating-point operations differs between the frames",
            Self::WrongSpacing => "the spacing or the size of one axis is used for the other",
            Self::Splitting => "dimensional splitting: one axis is always advanced first",
            Self::UnequalAxes => "the formulas along two axes differ",
            Self::AbsoluteValue => "the value of a field is used where only its differences should count: in a limiter, a floor or a relative tolerance",
            Self::Boundary => "a boundary is treated otherwise than its mirror image or its twin on another axis: a ghost value, a sign, an index, or the other end's condition",
            Self::Stretching => "the widths of unequal cells: a neighbour's width, or one axis's faces or count used for another",
            Self::AssumedDirection => "a vector, an axis of rotation or a tensor is taken to point a certain way, or one of its components is mishandled",
            Self::Numbering => "the order of the points, cells or particles: an update in place, one side of a face taken for both, a missing transpose, or the first one as a reference",
            Self::PreferredAxes => "a vector or a distance is treated component by component: in a limiter, a largest or summed size, a bounding box, or a wall taken to lie along an axis",
            Self::TimeInversion => "equal steps in one frame are unequal in the other; a defect that stays comes from the ends, or from a term that u_xx = 0 does not cancel",
            Self::BlockEdge => "a halo that is too thin or out of date, or a ghost cell that one block fills otherwise",
            Self::LostHistory => "what one step leaves for the next is lost: an incomplete checkpoint, or one with too few digits",
            Self::Variant => "the option changes the arithmetic: a sum, a limit or a solve over one block alone, another code path, or undefined behaviour",
            Self::GridSize => "code that depends on the number of cells: a remainder loop, a halved size, or the wavenumbers of an FFT",
            Self::OwnGrid => "the particles meet a grid or bins of the solver's own, which stay behind when they are shifted",
            Self::PreferredPhase => "a complex field is not treated as one number: a limiter, an absolute value or a norm of each part, a missing conjugate, or one part updated before the other",
            Self::UnequalFields => "one of the fields is treated otherwise than the rest: a loop that skips the first or the last, a wrong index, or a work array that one leaves for the next",
            Self::Unknown => "not known, since none of the experiments points to one",
            Self::Combination => "a branch that only a combination of transformations reaches",
        })
    }
}
