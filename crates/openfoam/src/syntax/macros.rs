//! The values of macros that come from outside a case.

use std::collections::BTreeSet;
use std::ffi::OsString;

use galilei_core::{Choice, Named};

#[derive(Clone, Default)]
pub(crate) struct Macros {
    /// These win over a case's own entries, so that the case can still be run by itself.
    options: Named<Choice>,
    /// What is added to the solver's environment.
    variables: Named<OsString>,
    read: BTreeSet<String>,
}

impl Macros {
    pub(crate) fn new(options: &Named<Choice>, variables: &Named<OsString>) -> Self {
        Self { options: options.clone(), variables: variables.clone(), read: BTreeSet::new() }
    }

    pub(super) fn option(&mut self, name: &str) -> Option<String> {
        let value = self.options.get(name)?.to_string();
        self.read.insert(name.into());
        Some(value)
    }

    pub(crate) fn variable(&self, name: &str) -> Option<String> {
        self.variables.get(name).cloned().or(std::env::var_os(name))?.into_string().ok()
    }

    pub(crate) fn has_read(&self, option: &str) -> bool {
        self.read.contains(option)
    }
}
