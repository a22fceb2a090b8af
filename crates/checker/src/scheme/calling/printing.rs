//! How a solver prints each part of its replies.

use galilei_core::{Named, Solution};

use super::Digits;
use crate::judge::LastPlaces;

/// Nodes with a last place above this are more likely to be round than rounded.
const ROUND_NODES: f64 = 2e-4;

/// Until it is measured, everything has all its digits.
#[derive(Clone, Default)]
pub(crate) struct Printing {
    fields: Named<Digits>,
    nodes: Digits,
}

fn nodes_of(reply: &Solution) -> Vec<f64> {
    let positions = reply.positions.iter().flatten().flatten().filter(|&&x| x != 0.0);
    reply.nodes.iter().flatten().flatten().chain(positions).copied().collect()
}

impl Printing {
    /// One of the replies must be to a probe, whose input has all its digits, or a solver that only
    /// moves short numbers about would seem to print short.
    pub(super) fn detect(names: &[&str], replies: &[&Solution]) -> Self {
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
        Self { fields, nodes }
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

    pub(super) fn last_places(&self, names: &[&str], reply: &Solution) -> LastPlaces {
        let of_field = |&name: &&str| match (self.fields.get(name), reply.fields.get(name)) {
            (Some(digits), Some(values)) => digits.last_place(values),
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
