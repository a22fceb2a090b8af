use std::path::PathBuf;
use std::time::Duration;

use galilei_core::{Choice, Claim, Equation, Grids, Named, Symmetry, Variants, Verdict};

use super::{Arithmetic, Data, Dialect, Initial, Limits, Matrix, Precision};

/// The user's choices, from the methods of `Check`, flags, galilei.toml or Python. Every subject
/// reads them here.
#[doc(hidden)]
#[derive(Clone, Default)]
pub struct Settings {
    pub name: Option<String>,
    /// The cases that were saved under this name are run too.
    pub former_name: Option<String>,
    pub claims: Vec<(Symmetry, Claim)>,
    /// Those of a snapshot. Any of the user's own win.
    pub recorded_claims: Vec<(Symmetry, Claim)>,
    pub only: Option<Vec<Symmetry>>,
    pub seed: u64,
    pub precision: Precision,
    pub data: Data,
    pub cases: Option<usize>,
    pub steps: Option<usize>,
    pub initial: Option<Initial>,
    pub limits: Limits,
    pub grids: Grids,
    pub variants: Variants,
    pub matrix: Matrix,
    /// The one configuration of a matrix that is being checked.
    pub configuration: Named<Choice>,
    pub tolerance: Option<f64>,
    pub solver_tolerance: Option<f64>,
    pub unit_range: Option<f64>,
    pub quick: bool,
    pub locate: bool,
    pub jobs: usize,
    pub shard: Option<[usize; 2]>,
    pub time_budget: Option<Duration>,
    pub counterexamples: Option<PathBuf>,
    pub snapshot: Option<PathBuf>,
    pub accepts: bool,
    pub dialect: Dialect,
    /// Whether it is enough to know that a claim of exactness fails.
    pub skips_explanations: bool,
    /// The only symmetries whose failures are shrunk, diagnosed and saved, if not all are.
    pub shrunk: Option<Vec<Symmetry>>,
}

impl Settings {
    pub(crate) fn arithmetic(&self) -> Arithmetic {
        self.precision.arithmetic()
    }

    /// With what the equation implies, where nothing else is declared.
    pub(crate) fn completed_for(&self, equation: &Equation) -> Self {
        Self { grids: self.grids.clone().completed_for(equation), ..self.clone() }
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("solver")
    }

    /// The last claim made for a symmetry, if any was.
    pub fn stated_claim(&self, symmetry: Symmetry) -> Option<Claim> {
        self.claims.iter().rev().find(|(stated, _)| *stated == symmetry).map(|(_, claim)| *claim)
    }

    /// Whether they say nothing of a matrix or a snapshot.
    pub(crate) fn is_one_plain_check(&self) -> bool {
        self.matrix.is_empty()
            && self.matrix.excluded.is_empty()
            && self.snapshot.is_none()
            && !self.accepts
    }

    pub(crate) fn shrinks(&self, symmetry: Symmetry) -> bool {
        self.shrunk.as_ref().is_none_or(|shrunk| shrunk.contains(&symmetry))
    }

    /// Whether the user has named a symmetry.
    pub fn names(&self, symmetry: Symmetry) -> bool {
        self.stated_claim(symmetry).is_some() || self.only.iter().flatten().any(|&s| s == symmetry)
    }

    pub fn claim(&self, symmetry: Symmetry) -> Claim {
        let recorded =
            || self.recorded_claims.iter().find(|(it, _)| *it == symmetry).map(|(_, claim)| *claim);
        self.stated_claim(symmetry).or_else(recorded).unwrap_or(self.grids.default_claim(symmetry))
    }
}

/// Whether it takes finer grids to decide a claim, and not only to describe its failure.
pub(crate) fn needs_refinement(claim: Claim) -> bool {
    claim.weakest_verdict() >= Verdict::Convergent
}
