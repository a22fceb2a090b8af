//! What a tracer writes down of one run.

use std::ops::Range;
use std::sync::Arc;

use serde::Deserialize;

use crate::ends::Ends;

/// The most operands and results in a record. With what the analysis keeps for each, two records
/// of this size take about 1 GB.
pub const MOST_VALUES: usize = 12_000_000;

/// A site keeps its own place and its callers', up to this many.
pub const MOST_PLACES: usize = 6;

/// Why a run that is cut short has no line.
pub const TOO_LONG: &str = "the run is too long to trace. Allow smaller `sizes` or fewer `steps`, \
    or leave out set-up that the case does not need";

/// A place in the source.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize)]
pub struct Place {
    /// The source file or, with no line information, the program or library.
    pub file: String,
    /// From 1, or 0 with no line information.
    pub line: usize,
    /// The function's name.
    pub function: String,
}

/// An instruction or expression, as it was reached through one chain of calls.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize)]
pub struct Site {
    /// Tells apart the sites of one line. It is the same in each run.
    pub spot: u64,
    /// Its own place, and then those of its callers. Libraries' are left out.
    pub places: Vec<Arc<Place>>,
    /// Whether it computes in single precision.
    pub is_single: bool,
}

/// What an operation does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Adds its operands. What is subtracted is recorded with its sign changed.
    Sum,
    /// Multiplies or divides.
    Product,
    /// Picks one of its operands, as a minimum does.
    Choice,
    /// Its result is the sign of its first operand less its second.
    Comparison,
    /// Any other function, of any number of operands and with any number of results.
    Function,
    /// Assigns its operands.
    Copy,
    /// Takes its operand from an array.
    Load,
}

impl Kind {
    /// Whether it only moves its operands, and so has no results.
    pub fn copies(self) -> bool {
        matches!(self, Self::Copy | Self::Load)
    }

    /// Whether its results are values that later operations may use.
    pub(crate) fn computes(self) -> bool {
        !self.copies() && self != Self::Comparison
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Operation {
    pub(crate) site: u32,
    pub(crate) kind: Kind,
    /// How many operations the same instruction or expression made at once.
    pub(crate) lanes: u32,
    start: u32,
    first_result: u32,
    end: u32,
}

impl Operation {
    /// Their positions among the record's values.
    pub(crate) fn operands(&self) -> Range<usize> {
        self.start as usize..self.first_result as usize
    }

    pub(crate) fn results(&self) -> Range<usize> {
        self.first_result as usize..self.end as usize
    }
}

/// The floating-point operations of one run, in their order.
#[derive(Default)]
pub struct Record {
    pub(crate) sites: Vec<Site>,
    pub(crate) operations: Vec<Operation>,
    pub(crate) values: Vec<f64>,
    /// What went in and came out.
    pub ends: Ends,
    /// Whether it has only the start of a run that was too long.
    pub is_cut: bool,
    /// What the tracer could not see, in words.
    pub blind_spot: Option<String>,
}

impl Record {
    /// Gives the number by which operations refer to it. It must have a place.
    pub fn add_site(&mut self, site: Site) -> u32 {
        self.sites.push(site);
        self.sites.len() as u32 - 1
    }

    /// Adds one of the `lanes` operations that a site made at once. No result is kept for a copy.
    pub fn add(&mut self, site: u32, kind: Kind, lanes: usize, operands: &[f64], results: &[f64]) {
        let start = self.values.len() as u32;
        self.values.extend(operands);
        let first_result = self.values.len() as u32;
        if !kind.copies() {
            self.values.extend(results);
        }
        let (lanes, end) = (lanes as u32, self.values.len() as u32);
        self.operations.push(Operation { site, kind, lanes, start, first_result, end });
    }

    /// Whether it has passed [`MOST_VALUES`].
    pub fn is_full(&self) -> bool {
        self.values.len() > MOST_VALUES
    }

    /// Whether it has no operation that computes.
    pub fn is_empty(&self) -> bool {
        self.operations.iter().all(|operation| operation.kind.copies())
    }

    pub(crate) fn site_of(&self, operation: usize) -> &Site {
        &self.sites[self.operations[operation].site as usize]
    }

    pub(crate) fn operands_of(&self, operation: usize) -> &[f64] {
        &self.values[self.operations[operation].operands()]
    }

    /// Its operands, and then its results.
    pub(crate) fn values_of(&self, operation: usize) -> &[f64] {
        let Operation { start, end, .. } = self.operations[operation];
        &self.values[start as usize..end as usize]
    }

    pub(crate) fn results_of(&self, operation: usize) -> &[f64] {
        &self.values[self.operations[operation].results()]
    }

    /// The operations before this one but for copies, the latest first. Of those that were made at
    /// once, only the one in the same lane counts.
    pub(crate) fn before(&self, operation: usize) -> impl Iterator<Item = usize> {
        let previous = |&at: &usize| at.checked_sub(self.operations[at].lanes as usize);
        let all = std::iter::successors(previous(&operation), previous);
        all.filter(|&at| !self.operations[at].kind.copies())
    }
}
