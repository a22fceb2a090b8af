use galilei_core::{Choice, Named};

use crate::judge::{Observer, Outcome};
use crate::settings::{CheckError, Settings};

/// A solver of any kind.
pub trait Checkable: Sync {
    /// Why no check could be made.
    type Error: From<CheckError> + Send;

    /// The check of the one configuration in `settings`. In a matrix, a solver that cannot be
    /// run is no error, but a finding.
    fn check(&self, settings: &Settings, observer: Observer) -> Result<Outcome, Self::Error>;

    /// Each saved case, by its file, with the configuration that it was saved in.
    fn saved(&self) -> Vec<(String, Named<Choice>)> {
        Vec::new()
    }
}
