use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::text::UnknownName;

/// What the runs showed. The variants are ordered from the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The defect is round-off.
    Exact,
    /// Exact only when the scheme's own parameters are transformed too.
    SemiInvariant,
    /// Above round-off, and vanishing under refinement.
    Convergent,
    /// The defect does not vanish, or the solver fails in one frame only.
    Broken,
    /// The runs cannot decide. This satisfies no claim.
    Inconclusive,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Exact => "exact",
            Self::SemiInvariant => "semi-invariant",
            Self::Convergent => "convergent",
            Self::Broken => "broken",
            Self::Inconclusive => "inconclusive",
        })
    }
}

/// What a scheme's author expects under one symmetry. A stronger verdict meets a claim too.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
#[non_exhaustive]
pub enum Claim {
    /// No bit differs, wherever the transformation itself is exact in floating point.
    Bitwise,
    /// The defect is round-off.
    Exact,
    /// Exact once the scheme's own parameters are transformed too.
    SemiInvariant,
    /// The defect vanishes under refinement.
    Convergent,
    /// The defect vanishes at this order or faster.
    ConvergentAt(f64),
    /// A known failure. Any verdict but `inconclusive` meets it.
    Broken,
}

impl Claim {
    /// The weakest verdict that can meet the claim.
    pub fn weakest_verdict(self) -> Verdict {
        match self {
            Self::Bitwise | Self::Exact => Verdict::Exact,
            Self::SemiInvariant => Verdict::SemiInvariant,
            Self::Convergent | Self::ConvergentAt(_) => Verdict::Convergent,
            Self::Broken => Verdict::Broken,
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bitwise => f.pad("bitwise"),
            Self::ConvergentAt(order) => f.pad(&format!("convergent:{order}")),
            other => other.weakest_verdict().fmt(f),
        }
    }
}

impl FromStr for Claim {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let order = text.strip_prefix("convergent:").and_then(|order| order.parse().ok());
        if let Some(order) = order.filter(|order: &f64| order.is_finite() && *order > 0.0) {
            return Ok(Self::ConvergentAt(order));
        }
        let claims = [
            Self::Bitwise,
            Self::Exact,
            Self::SemiInvariant,
            Self::Convergent,
            Self::ConvergentAt(2.0),
            Self::Broken,
        ];
        let found = claims.into_iter().find(|claim| claim.to_string() == text);
        found.ok_or_else(|| UnknownName::new("claim", text, claims))
    }
}

impl From<Claim> for String {
    fn from(claim: Claim) -> Self {
        claim.to_string()
    }
}

impl TryFrom<String> for Claim {
    type Error = UnknownName;

    fn try_from(text: String) -> Result<Self, UnknownName> {
        text.parse()
    }
}
