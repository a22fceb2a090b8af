//! What is counted of each line.

/// Of some values, how many have a property. Each may have it in part.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) with: f64,
    pub(crate) all: f64,
}

impl Tally {
    pub(super) fn add(&mut self, part: f64) {
        self.with += part;
        self.all += 1.0;
    }

    /// As if it had one more without, so that a single case does not speak for a line.
    pub(crate) fn share(self) -> f64 {
        self.with / (self.all + 1.0)
    }
}

/// A line *spoils* a value if it makes one that stays odd, from operands that are not odd. It
/// *hands on* the results that it does not only use itself.
#[derive(Clone, Copy, Default)]
pub(crate) struct OfALine {
    /// The largest share that any of its sites spoils.
    pub(crate) spoils: f64,
    /// Of what it hands on, that which comes from an odd value of another line.
    pub(crate) inherited: Tally,
    /// Of the rest, that which is spoilt.
    pub(crate) handed_on: Tally,
    /// Of what other lines make from its values, that which they spoil.
    pub(crate) feeds: Tally,
    /// Of its values that are not odd, those that lead only to spoilt ones.
    pub(crate) doomed: Tally,
    /// Of the same, those that no other site makes in the other run. A twin would have.
    pub(crate) lonely: Tally,
}

impl OfALine {
    /// How much it looks like a line whose values are wrong, though they are not odd.
    pub(crate) fn misleads(self) -> f64 {
        (self.doomed.share() * self.lonely.share()).powi(2)
    }
}
