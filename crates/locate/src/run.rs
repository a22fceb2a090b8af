//! One run, beside the other: where its values came from, and which of them are odd.

use galilei_core::tracing::Likeness;

use crate::flow::Flow;
use crate::odd::Odd;
use crate::record::{Kind, Record};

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
        Self { record: own, flow: Flow::of(own), odd: Odd::of(own, other, likeness, tolerance) }
    }

    pub(crate) fn kind(&self, operation: usize) -> Kind {
        self.record.operations[operation].kind
    }

    pub(crate) fn has_an_odd_result(&self, operation: usize) -> bool {
        self.record.operations[operation].results().any(|at| self.odd.values[at])
    }

    /// The operations that made this one's operands.
    pub(crate) fn makers(&self, operation: usize) -> impl Iterator<Item = usize> {
        let operands = self.record.operations[operation].operands();
        operands.filter_map(|at| Some(self.flow.maker(at)?.operation()))
    }

    /// Those of them that made an odd one.
    pub(crate) fn odd_makers(&self, operation: usize) -> impl Iterator<Item = usize> {
        self.record.operations[operation].operands().filter_map(|at| {
            let maker = self.flow.maker(at)?;
            // In step, a constant may chance to equal an odd result.
            let is_odd_here = self.odd.values[at] || self.odd.partners.is_empty();
            (is_odd_here && self.odd.values[maker.result()]).then_some(maker.operation())
        })
    }

    /// Whether it has an odd operand that was neither given nor seen to be made.
    pub(crate) fn is_handed_an_odd_value(&self, operation: usize) -> bool {
        self.record.operations[operation].operands().any(|at| {
            let value = self.record.values[at];
            let is_known =
                value == 0.0 || self.flow.maker(at).is_some() || self.flow.is_given(value);
            self.odd.values[at] && !is_known
        })
    }
}
