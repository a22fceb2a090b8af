//! The ends of an axis.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::named::Named;
use crate::text::UnknownName;

/// What happens at one end of an axis. The variants are ordered from the simplest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BoundaryKind {
    /// The other end follows on. Both ends have it, or neither.
    #[default]
    Periodic,
    /// Nothing passes, and there is no friction. A scalar is insulated.
    Slip,
    /// Every field has a gradient of zero.
    Open,
    /// A wall that slides in its own plane, with a value for every velocity component.
    NoSlip,
    /// Every field has a given value outside.
    Fixed,
}

impl BoundaryKind {
    const ALL: [Self; 5] = [Self::Periodic, Self::Slip, Self::Open, Self::NoSlip, Self::Fixed];

    /// Whether nothing passes through it.
    pub fn is_wall(self) -> bool {
        matches!(self, Self::Slip | Self::NoSlip)
    }
}

impl fmt::Display for BoundaryKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Periodic => "periodic",
            Self::Slip => "slip",
            Self::Open => "open",
            Self::NoSlip => "no-slip",
            Self::Fixed => "fixed",
        })
    }
}

impl FromStr for BoundaryKind {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let found = Self::ALL.into_iter().find(|kind| kind.to_string() == name);
        found.ok_or_else(|| UnknownName::new("kind of boundary", name, Self::ALL))
    }
}

/// One end of an axis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Boundary {
    /// What happens there.
    pub kind: BoundaryKind,
    /// The values that its kind has, by the names of the fields.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub values: Named<f64>,
}

impl Boundary {
    /// An end with these values: `Boundary::new(BoundaryKind::NoSlip, [("u", 0.3), ("v", 0.0)])`.
    pub fn new<'a>(kind: BoundaryKind, values: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        Self { kind, values: values.into_iter().collect() }
    }
}
