use std::fmt;

use serde::{Deserialize, Serialize};

use super::Claim;

/// A family of transformations that map solutions to solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Symmetry {
    /// t → t + τ.
    TimeShift,
    /// The grid and the data move together.
    SpaceShift,
    /// The data is rolled by whole cells on the same grid.
    CellShift,
    /// x → x + εt, u → u + ε.
    Boost,
    /// The rescalings that leave the equation's parameters unchanged.
    Scaling,
    /// Length, time and mass are rescaled independently, and every parameter follows.
    Units,
    /// x → −x, on each axis; on a mesh or in free space, in any plane.
    Reflection,
    /// x ↔ y.
    AxisSwap,
    /// Quarter turns; on a mesh or in free space, any angle.
    Rotation,
    /// A random product of the symmetries that were found exact.
    Composite,
    /// A constant is added to a field that [`Equation::offset`](crate::Equation::offset) names.
    Offset,
    /// The numbering of a mesh or of particles is shuffled.
    Renumbering,
    /// Burgers' fifth symmetry, which particles in free space have. It is checked on request.
    TimeInversion,
    /// An option that must not change the result, such as the number of ranks, has another value.
    Variant,
    /// Every complex field is multiplied by e^{iθ}.
    Phase,
    /// Fields that [`Equation::interchangeable`](crate::Equation::interchangeable) names trade
    /// places. On request, so do the components along two axes that the domain lacks.
    Exchange,
}

impl Symmetry {
    /// Every symmetry that an equation can have without asking for it, in the order of reports.
    pub const ALL: &[Self] = &[
        Self::TimeShift,
        Self::SpaceShift,
        Self::CellShift,
        Self::Boost,
        Self::Scaling,
        Self::Units,
        Self::Reflection,
        Self::AxisSwap,
        Self::Rotation,
        Self::Composite,
    ];

    /// Those that must be asked for, or need another domain than a grid.
    const ON_REQUEST: &[Self] = &[
        Self::Offset,
        Self::Renumbering,
        Self::TimeInversion,
        Self::Variant,
        Self::Phase,
        Self::Exchange,
    ];

    #[doc(hidden)]
    pub fn every() -> impl Iterator<Item = Self> {
        Self::ALL.iter().chain(Self::ON_REQUEST).copied()
    }

    /// The name in flags, files and reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::TimeShift => "time-shift",
            Self::SpaceShift => "space-shift",
            Self::CellShift => "cell-shift",
            Self::Boost => "boost",
            Self::Scaling => "scaling",
            Self::Units => "units",
            Self::Reflection => "reflection",
            Self::AxisSwap => "axis-swap",
            Self::Rotation => "rotation",
            Self::Composite => "composite",
            Self::Offset => "offset",
            Self::Renumbering => "renumbering",
            Self::TimeInversion => "time-inversion",
            Self::Variant => "variant",
            Self::Phase => "phase",
            Self::Exchange => "exchange",
        }
    }

    /// What is expected of a scheme that declares nothing. No fixed grid can keep boosts exactly.
    pub fn default_claim(self) -> Claim {
        if matches!(self, Self::Boost | Self::TimeInversion) {
            Claim::Convergent
        } else {
            Claim::Exact
        }
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
