//! The initial data that a check starts from.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use galilei_core::domain::{Domain, Span};
use galilei_core::{Named, UnknownName};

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

impl fmt::Display for Data {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(if *self == Self::Smooth { "smooth" } else { "shocks" })
    }
}

impl FromStr for Data {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        match name {
            "smooth" => Ok(Self::Smooth),
            "shocks" => Ok(Self::Shocks),
            _ => Err(UnknownName::new("sort of data", name, [Self::Smooth, Self::Shocks])),
        }
    }
}

/// The user's own initial data in one dimension, in place of random data.
#[derive(Clone, Debug, PartialEq)]
pub struct Initial {
    pub(crate) domain: Domain,
    pub(crate) fields: Named<Arc<[f64]>>,
}

impl Initial {
    /// Values at the centres of equal cells that fill the period from `origin`.
    pub fn new(
        origin: f64,
        length: f64,
        fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Self {
        let fields: Named<Arc<[f64]>> =
            fields.into_iter().map(|(name, values)| (name, values.into())).collect();
        let cells = fields.values().next().map_or(0, |values| values.len());
        Self { domain: Domain::grid(vec![Span { cells, origin, length }]), fields }
    }
}
