//! The two symmetries that rescale, and how far a transformation does so.

use galilei_core::frame::Direction;
use galilei_core::{Factors, Symmetry, Transform};

/// Fewer decades than this are the rounding of a logarithm.
pub(crate) const NO_DECADES: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
pub enum Rescaling {
    Scaling,
    Units,
}

impl Rescaling {
    pub(crate) fn of(symmetry: Symmetry) -> Option<Self> {
        match symmetry {
            Symmetry::Scaling => Some(Self::Scaling),
            Symmetry::Units => Some(Self::Units),
            _ => None,
        }
    }

    /// The signed decades of a transformation, if it rescales in this direction alone.
    pub(crate) fn decades_in(transform: &Transform, direction: &Direction) -> Option<f64> {
        let factors = transform.change().factors;
        let decades = decades_along(factors, direction);
        let undone = Factors::along(10.0_f64.powf(-decades), direction);
        let mut left = Factors::of_units(factors.units().chain(undone.units())).units();
        left.all(|(_, factor)| factor.log10().abs() < NO_DECADES).then_some(decades)
    }

    pub(crate) fn by(self, factors: Factors) -> Transform {
        match self {
            Self::Scaling => Transform::Scaling(factors),
            Self::Units => Transform::Units(factors),
        }
    }
}

/// The signed decades of the rescaling in one direction that is nearest to these factors.
pub(crate) fn decades_along(factors: Factors, direction: &Direction) -> f64 {
    let (mut along, mut square) = (0.0, 0.0);
    for &(unit, power) in direction {
        along += factors.of_unit(unit).log10() * f64::from(power);
        square += f64::from(power).powi(2);
    }
    along / square
}
