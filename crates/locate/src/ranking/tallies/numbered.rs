//! A run, with the number of each site's line.

use super::harm::Harm;
use crate::run::Run;

pub(super) struct Numbered<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) harm: Harm,
    pub(super) lines: Vec<usize>,
}

impl Numbered<'_> {
    pub(super) fn site(&self, operation: usize) -> usize {
        self.run.record.operations[operation].site as usize
    }

    pub(super) fn line(&self, operation: usize) -> usize {
        self.lines[self.site(operation)]
    }
}
