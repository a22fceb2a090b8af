use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use galilei_core::{Claim, Symmetry, UnknownName};
use serde::{Deserialize, Serialize};

use crate::{Initial, Limits};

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
pub(crate) struct Arithmetic {
    pub(crate) epsilon: f64,
    /// A run that amplifies its last bit by more than this could hide a fault.
    pub(crate) most_amplification: f64,
    /// The decades by which lengths and times may be rescaled, and by which anything else may.
    pub(crate) decades: [f64; 2],
    /// The decades by which a shift may exceed the duration or the length.
    pub(crate) shift_decades: f64,
    pub(crate) top_mach: f64,
}

impl Precision {
    pub(crate) fn arithmetic(self) -> Arithmetic {
        match self {
            Self::F64 => Arithmetic {
                epsilon: f64::EPSILON,
                most_amplification: 1e4,
                decades: [12.0, 24.0],
                shift_decades: 6.0,
                top_mach: 100.0,
            },
            Self::F32 => Arithmetic {
                epsilon: f32::EPSILON.into(),
                most_amplification: 30.0,
                decades: [3.0, 3.0],
                shift_decades: 1.0,
                top_mach: 4.0,
            },
        }
    }
}

/// The sort of random initial data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// Waves that stay smooth over the run.
    #[default]
    Smooth,
    /// Those, and discontinuous data too, which is compared in the L1 norm.
    Shocks,
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(if *self == Self::F64 { "f64" } else { "f32" })
    }
}

impl fmt::Display for Data {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(if *self == Self::Smooth { "smooth" } else { "shocks" })
    }
}

fn one_of<T: Copy + ToString>(
    what: &'static str,
    all: [T; 2],
    name: &str,
) -> Result<T, UnknownName> {
    all.into_iter()
        .find(|one| one.to_string() == name)
        .ok_or_else(|| UnknownName::new(what, name, all))
}

impl FromStr for Precision {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        one_of("precision", [Self::F64, Self::F32], name)
    }
}

impl FromStr for Data {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        one_of("sort of data", [Self::Smooth, Self::Shocks], name)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub(crate) name: Option<String>,
    pub(crate) claims: Vec<(Symmetry, Claim)>,
    pub(crate) only: Option<Vec<Symmetry>>,
    pub(crate) seed: u64,
    pub(crate) precision: Precision,
    pub(crate) data: Data,
    pub(crate) initial: Option<Initial>,
    pub(crate) limits: Limits,
    pub(crate) tolerance: Option<f64>,
    pub(crate) jobs: usize,
    pub(crate) shard: Option<[usize; 2]>,
    pub(crate) time_budget: Option<Duration>,
    pub(crate) counterexamples: Option<PathBuf>,
}

impl Settings {
    pub(crate) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("solver")
    }

    /// The last claim made for a symmetry, if any was.
    pub(crate) fn stated_claim(&self, symmetry: Symmetry) -> Option<Claim> {
        self.claims.iter().rev().find(|(stated, _)| *stated == symmetry).map(|(_, claim)| *claim)
    }

    pub(crate) fn claim(&self, symmetry: Symmetry) -> Claim {
        self.stated_claim(symmetry).unwrap_or(symmetry.default_claim())
    }
}
