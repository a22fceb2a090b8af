//! A scheme, as a matrix or a snapshot checks it.

use galilei_core::text::printable;
use galilei_core::{Choice, Equation, Named, Scheme};

use super::run_check;
use crate::judge::{Observer, Outcome};
use crate::matrix::Checkable;
use crate::scheme::saved::store;
use crate::settings::{CheckError, Settings};

pub(crate) struct SchemeCheck<'a> {
    pub(crate) equation: &'a Equation,
    pub(crate) scheme: &'a dyn Scheme,
    pub(crate) settings: &'a Settings,
}

impl Checkable for SchemeCheck<'_> {
    type Error = CheckError;

    fn check(&self, settings: &Settings, observer: Observer) -> Result<Outcome, CheckError> {
        run_check(self.equation, self.scheme, settings, observer)
    }

    /// Each check says what is wrong with the folder or a file.
    fn saved(&self) -> Vec<(String, Named<Choice>)> {
        let saved = store::load_all(self.settings, &mut Vec::new()).unwrap_or_default();
        saved
            .iter()
            .map(|(path, case)| {
                (printable(&path.display().to_string()), case.configuration().clone())
            })
            .collect()
    }
}
