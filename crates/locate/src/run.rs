//! One run, beside the other: where its values came from, and which of them are odd.

use galilei_core::tracing::Likeness;

use crate::flow::Flow;
use crate::odd::{Odd, odd};
use crate::record::{Kind, Place, Record};

/// A library's function may have a whole array for its operands. This many stand for them all.
pub(crate) const MOST_OPERANDS: usize = 4;

pub(crate) struct Run<'a> {
    pub(crate) record: &'a Record,
    pub(crate) flow: Flow,
    pub(crate) odd: Odd,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        own: &'a Record,
        other: &Record,
        likeness: &Likeness,
        tolerance: f64,
    ) -> Self {
        Self { record: own, flow: Flow::of(own), odd: odd(own, other, likeness, tolerance) }
    }

    pub(crate) fn is_in_step(&self) -> bool {
        !self.odd.partners.is_empty()
    }

    /// Whether an operand was given or computed, and so is no constant of the source.
    pub(crate) fn is_data(&self, operand: usize) -> bool {
        let value = self.record.values[operand];
        value != 0.0 && (self.flow.maker(operand).is_some() || self.flow.is_given(value))
    }

    pub(crate) fn line(&self, operation: usize) -> &'a Place {
        &self.record.site_of(operation).places[0]
    }

    pub(crate) fn kind(&self, operation: usize) -> Kind {
        self.record.operations[operation].kind
    }

    pub(crate) fn has_an_odd_result(&self, operation: usize) -> bool {
        self.record.operations[operation].results().any(|at| self.odd.values[at])
    }

    pub(crate) fn has_an_odd_operand(&self, operation: usize) -> bool {
        self.odd_makers(operation).next().is_some()
    }

    /// The operations that made this one's operands.
    pub(crate) fn makers(&self, operation: usize) -> impl Iterator<Item = usize> {
        let operands = self.record.operations[operation].operands();
        operands.filter_map(|at| Some(self.flow.maker(at)?.operation))
    }

    /// The positions of no more operands than are worth looking at, for one operation among many.
    pub(crate) fn first_operands(&self, operation: usize) -> impl Iterator<Item = usize> {
        self.record.operations[operation].operands().take(MOST_OPERANDS)
    }

    /// Of the first operands, those that are no constants.
    pub(crate) fn data_operands(&self, operation: usize) -> impl Iterator<Item = usize> {
        self.first_operands(operation).filter(|&at| self.is_data(at))
    }

    /// No more makers than are worth looking at.
    pub(crate) fn first_makers(&self, operation: usize) -> impl Iterator<Item = usize> {
        self.makers(operation).take(MOST_OPERANDS)
    }

    /// Those that made an odd operand.
    pub(crate) fn odd_makers(&self, operation: usize) -> impl Iterator<Item = usize> {
        self.record.operations[operation].operands().filter_map(|at| {
            let maker = self.flow.maker(at)?;
            // In step, a constant may chance to equal an odd result.
            let is_odd_here = self.odd.values[at] || !self.is_in_step();
            (is_odd_here && self.odd.values[maker.value]).then_some(maker.operation)
        })
    }

    /// Whether it has an odd operand that was neither given nor seen to be made.
    pub(crate) fn is_handed_an_odd_value(&self, operation: usize) -> bool {
        let mut operands = self.record.operations[operation].operands();
        operands.any(|at| self.odd.values[at] && self.record.values[at] != 0.0 && !self.is_data(at))
    }

    /// The operands that the solver was given, and did not compute.
    pub(crate) fn given_operands(&self, operation: usize) -> impl Iterator<Item = f64> {
        let operands = self.record.operations[operation].operands();
        let given = operands.filter(|&at| self.is_data(at) && self.flow.maker(at).is_none());
        given.map(|at| self.record.values[at])
    }
}
