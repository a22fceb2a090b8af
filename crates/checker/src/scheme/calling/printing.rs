//! How a solver prints each part of its replies.

use std::sync::{Arc, OnceLock};

use galilei_core::{Named, Solution};

use super::singles::are_singles;
use super::{Digits, Singles};
use crate::judge::LastPlaces;

/// Nodes with a last place above this are more likely to be round than rounded.
const ROUND_NODES: f64 = 2e-4;

/// Until it is measured, everything has all its digits.
#[derive(Clone, Default)]
pub(crate) struct Printing {
    fields: Named<Digits>,
    nodes: Digits,
    /// The fields that come in single precision, though that is not declared.
    pub(super) singles: Named<Singles>,
    /// Fixed decimals that are too many to show in the original frame, once they are looked for.
    pub(super) far_decimals: Arc<OnceLock<Option<Digits>>>,
}

fn nodes_of(reply: &Solution) -> Vec<f64> {
    let positions = reply.positions.iter().flatten().flatten().filter(|&&x| x != 0.0);
    reply.nodes.iter().flatten().flatten().chain(positions).copied().collect()
}

impl Printing {
    /// One of the replies must be to a probe, whose input has all its digits, or a solver that only
    /// moves short numbers about would seem to print short. Singles are looked for in the `evolving` fields.
    pub(super) fn detect(names: &[&str], replies: &[&Solution], evolving: &[&str]) -> Self {
        let values = |name: &str| -> Vec<f64> {
            replies.iter().filter_map(|reply| reply.fields.get(name)).flatten().copied().collect()
        };
        let each: Named<_> =
            names.iter().map(|&name| (name, Digits::detect(&values(name)))).collect();
        // A constant field is taken to be printed as the first that varies.
        let usual = each.values().flatten().next().copied().unwrap_or_default();
        let fields = each.map(|digits| digits.unwrap_or(usual));
        let nodes: Vec<f64> = replies.iter().flat_map(|reply| nodes_of(reply)).collect();
        let nodes = match Digits::detect(&nodes) {
            // The nodes of a grid with round sides are short, however many digits are printed.
            Some(digits) if digits.last_place(&[1.0]) > ROUND_NODES => usual,
            found => found.unwrap_or_default(),
        };
        // One field in single precision among others in double is a fault, and no habit of printing.
        let mut varying = evolving.iter().filter(|name| each[**name].is_some());
        let are_all_singles = varying.all(|name| are_singles(&values(name)));
        let singles = evolving
            .iter()
            .filter(|name| are_all_singles && are_singles(&values(name)))
            .map(|&name| (name, Singles::Kept))
            .collect();
        Self { fields, nodes, singles, far_decimals: Arc::default() }
    }

    /// One case may lie within a decade, where the two forms look alike. All the cases seldom do.
    pub(crate) fn narrow(&mut self, results: &[&Named<Vec<f64>>]) {
        for (field, digits) in self.fields.values_mut().enumerate() {
            let values = results.iter().filter_map(|fields| fields.values().nth(field));
            digits.narrow(&values.flatten().copied().collect::<Vec<_>>());
        }
    }

    /// The digits of the first part that lacks some.
    pub(crate) fn shortened(&self) -> Option<Digits> {
        self.fields.values().chain([&self.nodes]).copied().find(|digits| !digits.are_all())
    }

    pub(crate) fn singles(&self) -> Option<Singles> {
        self.singles.values().next().copied()
    }

    pub(crate) fn far_decimals(&self) -> Option<Digits> {
        self.far_decimals.get().copied().flatten()
    }

    pub(super) fn last_places(&self, names: &[&str], reply: &Solution, steps: usize) -> LastPlaces {
        let of_field = |&name: &&str| match (self.fields.get(name), reply.fields.get(name)) {
            (Some(digits), Some(values)) => {
                let of_singles =
                    self.singles.get(name).map_or(0.0, |singles| singles.last_place(values, steps));
                let of_decimals = self
                    .far_decimals()
                    .filter(|digits| digits.fit(values))
                    .map_or(0.0, |digits| digits.last_place(values));
                digits.last_place(values).max(of_singles).max(of_decimals)
            }
            _ => 0.0,
        };
        let has_nodes = reply.nodes.is_some() || reply.positions.is_some();
        let nodes = if has_nodes && !self.nodes.are_all() {
            self.nodes.last_place(&nodes_of(reply))
        } else {
            0.0
        };
        LastPlaces { fields: names.iter().map(of_field).collect(), nodes }
    }
}
