use std::fmt;
use std::str::FromStr;

use galilei_core::UnknownName;
use serde::{Deserialize, Serialize};

/// The arithmetic of the solver. It sets the round-off that is allowed, and how far frames go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Precision {
    /// Double precision.
    #[default]
    F64,
    /// Single precision.
    F32,
}

/// What follows from a precision.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub(crate) epsilon: f64,
    /// A run that amplifies its last bit by more than this could hide a fault.
    pub(crate) most_amplification: f64,
    /// The decades by which lengths and times may be rescaled.
    pub(crate) unit_decades: f64,
    /// The decades by which any other quantity may change as they are.
    pub(crate) quantity_decades: f64,
    /// The same, when values are only made small, in search of a threshold.
    pub(crate) small_value_decades: f64,
    /// The decades by which a shift may exceed the duration or the length.
    pub(crate) shift_decades: f64,
    /// The smallest tolerance that an iteration can be expected to reach.
    pub(crate) least_tolerance: f64,
    /// The fastest boost, in units of the speeds in the data.
    pub(crate) top_mach: f64,
}

impl Precision {
    pub(crate) fn arithmetic(self) -> Arithmetic {
        match self {
            Self::F64 => Arithmetic {
                epsilon: f64::EPSILON,
                most_amplification: 1e4,
                unit_decades: 12.0,
                quantity_decades: 24.0,
                small_value_decades: 36.0,
                shift_decades: 6.0,
                least_tolerance: 1e-12,
                top_mach: 100.0,
            },
            Self::F32 => Arithmetic {
                epsilon: f32::EPSILON.into(),
                most_amplification: 30.0,
                unit_decades: 3.0,
                quantity_decades: 3.0,
                small_value_decades: 3.0,
                shift_decades: 1.0,
                least_tolerance: 1e-6,
                top_mach: 4.0,
            },
        }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(if *self == Self::F64 { "f64" } else { "f32" })
    }
}

impl FromStr for Precision {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        match name {
            "f64" => Ok(Self::F64),
            "f32" => Ok(Self::F32),
            _ => Err(UnknownName::new("precision", name, [Self::F64, Self::F32])),
        }
    }
}
