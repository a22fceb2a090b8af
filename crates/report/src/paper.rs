//! The tables of Bihlo and Nave (J. Comput. Phys. 272, 2014), beside what was measured.

use galilei_checker::Symmetry;
use serde::{Deserialize, Serialize};

use crate::plot::Plot;
use crate::{Checked, Table};

/// The size of the paper's Table 2.
const TABLE_NODES: usize = 64;

/// Each of our schemes that the paper has: its words in Table 1, and its error in Table 2.
const PRINTED: [(&str, &str, &str, Option<f64>); 6] = [
    ("ftcs", "not invariant", "constant", Some(2.53e-3)),
    ("lagrangian", "fully invariant", "variable", Some(1.69e-3)),
    ("adaptive", "fully invariant", "variable", Some(2.50e-3)),
    ("convecting", "semi-invariant", "constant", None),
    ("projection-fixed", "fully invariant", "constant", Some(2.63e-3)),
    ("projection", "fully invariant", "constant", Some(2.63e-3)),
];

pub(crate) const ERRORS_CAPTION: &str = "Largest error for u = sin x, ν = 0.1, t = 0.5 and N = 64, in ⌈0.5/h²⌉ steps (the paper says only Δt ∝ h²):";
pub(crate) const ORDERS_CAPTION: &str =
    "Order of that error from each N to the next (\"-\": at round-off):";

/// Where this project departs from the printed text.
pub(crate) const DEPARTURES: [&str; 6] = [
    "The paper gives only Δt ∝ h², so its errors cannot be matched digit for digit. Ours take ⌈0.5/h²⌉ equal steps.",
    "Remapping to a grid at rest, as printed (projection-fixed), keeps boosts only to second order. A target grid that moves with the mean of u (projection) keeps them exactly.",
    "The adaptive scheme keeps scalings only if α is rescaled too, and by λ⁴, not the printed λ².",
    "The printed discrete monitor lacks a square: it is √(1 + α u_x²).",
    "Equidistribution fixes the gaps but not the mesh's position. Ours moves with the mean of u; an anchor at rest breaks boosts.",
    "The adaptive scheme starts on an equidistributed mesh. From a uniform one its error stops falling.",
];

#[derive(Clone, Serialize, Deserialize)]
pub struct Accuracy {
    pub scheme: String,
    pub n: usize,
    pub max_error: f64,
}

/// The paper's case carried along at a bulk velocity.
#[derive(Clone, Serialize, Deserialize)]
pub struct Cost {
    pub scheme: String,
    pub velocity: f64,
    /// On 64 nodes.
    pub max_error: f64,
    /// The nodes that bring the error down to [`Cost::TARGET`], if any that were tried do.
    pub nodes: Option<usize>,
}

impl Cost {
    pub const TARGET: f64 = 1e-3;
}

pub struct Figure {
    pub plot: Plot,
    pub caption: &'static str,
}

pub struct Paper {
    /// By scheme, then by size.
    pub accuracy: Vec<Accuracy>,
    /// By scheme, then by velocity.
    pub cost: Vec<Cost>,
    pub figures: Vec<Figure>,
    pub cost_figures: Vec<Figure>,
    /// For each scheme, its widest gap over its narrowest at the end of the paper's case.
    pub gap_ratios: Vec<(String, f64)>,
}

impl Paper {
    pub(crate) fn invariance(&self, checks: &[Checked]) -> Table {
        let mut table = Table::new([
            "scheme",
            "paper: invariance",
            "measured: boost",
            "measured: scaling",
            "paper: spacing",
            "measured: widest / narrowest gap",
        ]);
        for (scheme, invariance, spacing, _) in PRINTED {
            let Some(check) = checks.iter().find(|check| check.outcome.scheme == scheme) else {
                continue;
            };
            let [boost, scaling] = [Symmetry::Boost, Symmetry::Scaling]
                .map(|s| check.outcome.finding(s).map_or("-".into(), |f| f.summary()));
            let ratio = self
                .gap_ratios
                .iter()
                .find(|(name, _)| name == scheme)
                .map_or("-".into(), |(_, ratio)| format!("{ratio:.2}"));
            table.row([scheme.into(), invariance.into(), boost, scaling, spacing.into(), ratio]);
        }
        table
    }

    pub(crate) fn errors(&self) -> Table {
        let mut table = Table::new(["scheme", "measured", "paper's Table 2"]);
        for Accuracy { scheme, max_error, .. } in
            self.accuracy.iter().filter(|row| row.n == TABLE_NODES)
        {
            let printed = PRINTED.iter().find(|row| row.0 == scheme).and_then(|row| row.3);
            table.row([
                scheme.clone(),
                format!("{max_error:.2e}"),
                printed.map_or("-".into(), |error| format!("{error:.2e}")),
            ]);
        }
        table
    }

    pub(crate) fn orders(&self) -> Table {
        let schemes: Vec<&[Accuracy]> =
            self.accuracy.chunk_by(|a, b| a.scheme == b.scheme).collect();
        let steps = schemes
            .iter()
            .take(1)
            .flat_map(|rows| rows.windows(2))
            .map(|pair| format!("{}→{}", pair[0].n, pair[1].n));
        let mut table = Table::new(["scheme".to_string()].into_iter().chain(steps));
        for rows in schemes {
            let order = |pair: &[Accuracy]| {
                if pair[1].max_error < 1e-12 {
                    "-".into()
                } else {
                    format!("{:.2}", (pair[0].max_error / pair[1].max_error).log2())
                }
            };
            table.row([rows[0].scheme.clone()].into_iter().chain(rows.windows(2).map(order)));
        }
        table
    }

    pub(crate) fn nodes_needed(&self) -> Table {
        let schemes: Vec<&[Cost]> = self.cost.chunk_by(|a, b| a.scheme == b.scheme).collect();
        let speeds = schemes
            .iter()
            .take(1)
            .flat_map(|rows| rows.iter())
            .map(|cost| format!("U = {}", cost.velocity));
        let mut table = Table::new(["scheme".to_string()].into_iter().chain(speeds));
        for rows in schemes {
            let nodes = rows
                .iter()
                .map(|cost| cost.nodes.map_or("not reached".into(), |nodes| nodes.to_string()));
            table.row([rows[0].scheme.clone()].into_iter().chain(nodes));
        }
        table
    }
}
