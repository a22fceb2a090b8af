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

/// The user's own initial data, in place of random data.
#[derive(Clone, Debug, PartialEq)]
pub struct Initial {
    pub(crate) domain: Domain,
    pub(crate) fields: Named<Arc<[f64]>>,
    /// Whether even a staggered field is given at the centres of the cells.
    pub(crate) is_centred: bool,
}

impl Initial {
    /// In one dimension: values at the centres of equal cells that fill a length from `origin`.
    pub fn new(
        origin: f64,
        length: f64,
        fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Self {
        let mut initial = Self::on_grid(&[], fields).centred();
        let cells = initial.fields.values().next().map_or(0, |values| values.len());
        initial.domain = Domain::grid(vec![Span::periodic(cells, origin, length)]);
        initial
    }

    /// On equal cells in any dimension, with the cells, origin and length of each axis. The fields
    /// are laid out as in a [`Problem`](galilei_core::Problem), staggered ones on their faces.
    pub fn on_grid(
        axes: &[(usize, f64, f64)],
        fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Self {
        let spans =
            axes.iter().map(|&(cells, origin, length)| Span::periodic(cells, origin, length));
        let fields = fields.into_iter().map(|(name, values)| (name, values.into())).collect();
        Self { domain: Domain::grid(spans.collect()), fields, is_centred: false }
    }

    /// Says that every field is given at the centres of the cells.
    #[doc(hidden)]
    pub fn centred(self) -> Self {
        Self { is_centred: true, ..self }
    }
}
