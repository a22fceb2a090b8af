use std::path::PathBuf;
use std::time::Duration;

use galilei_core::{Claim, Grids, Symmetry, Variants};

use super::{Data, Initial, Limits, Precision};

/// The user's choices, as the methods of `Check` leave them.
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
    pub(crate) grids: Grids,
    pub(crate) variants: Variants,
    pub(crate) tolerance: Option<f64>,
    pub(crate) solver_tolerance: Option<f64>,
    pub(crate) unit_range: Option<f64>,
    pub(crate) quick: bool,
    pub(crate) locate: bool,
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

    /// Whether the user has named a symmetry.
    pub(crate) fn names(&self, symmetry: Symmetry) -> bool {
        self.stated_claim(symmetry).is_some() || self.only.iter().flatten().any(|&s| s == symmetry)
    }

    pub(crate) fn claim(&self, symmetry: Symmetry) -> Claim {
        self.stated_claim(symmetry).unwrap_or(self.grids.default_claim(symmetry))
    }
}
