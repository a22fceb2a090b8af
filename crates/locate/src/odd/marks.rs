//! What is odd in one run.

pub(crate) struct Odd {
    /// By position among the record's values.
    pub(crate) values: Vec<bool>,
    /// For each operation, the one of the other run with like operands at the same site. There are
    /// none under a renumbering.
    pub(crate) partners: Vec<Option<u32>>,
}

impl Odd {
    pub(crate) fn partner(&self, operation: usize) -> Option<usize> {
        Some((*self.partners.get(operation)?)? as usize)
    }
}
