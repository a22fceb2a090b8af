//! Checks of a solver in this process, with the settings that galilei.toml has.

use std::path::Path;

use anyhow::Result;
use galilei_checker::{Check, Comoving, Counterexample, Equation, Outcome, Quantity, Scheme};

use crate::config::{Config, Door};
use crate::prepared::Prepared;

/// The settings of a file, if one is named, and keys that override them.
pub struct Embedded(Config);

impl Embedded {
    /// `keys` is a JSON object, with the keys of galilei.toml.
    pub fn new(file: Option<&Path>, keys: &str) -> Result<Self> {
        let config = if file.is_some() { Config::load(file)? } else { Config::default() };
        Ok(Self(config.overridden(serde_json::from_str(keys)?)?))
    }

    /// The settings that apply to a solver in this process, with `_` for `-`.
    pub fn names() -> Vec<&'static str> {
        Config::names_for(Door::Function)
    }

    /// The parameters that the scheme is declared to have of its own.
    pub fn scheme_parameters(&self) -> Result<Vec<Quantity>> {
        self.0.scheme_parameters()
    }

    /// Makes the check on this thread, where the solver's debugger and signals work.
    ///
    /// Unless the settings name the scheme, it goes by `name_in_files` if its cases are saved. Those
    /// that were saved under `name` are still run.
    pub fn check(&self, name: &str, name_in_files: &str, scheme: &dyn Scheme) -> Result<Outcome> {
        let prepared = Prepared::new(&self.0, Door::Function)?;
        let scheme = self.wrapped(&prepared.equation, scheme)?;
        let check = prepared.check(&*scheme);
        let check = match (&self.0.name, &self.0.counterexamples) {
            (Some(given), _) => check.name(given),
            (None, Some(_)) => check.name(name).renamed(name_in_files),
            (None, None) => check.name(name),
        };
        let mut outcome = check.run()?;
        outcome.notes.splice(..0, prepared.notes);
        Ok(outcome)
    }

    /// Runs one saved case.
    pub fn replay(
        &self,
        name: &str,
        scheme: &dyn Scheme,
        saved: &Counterexample,
    ) -> Result<Outcome> {
        let scheme = self.wrapped(saved.equation(), scheme)?;
        let check = Check::new(saved.equation().clone(), &*scheme).name(name);
        Ok(if self.0.locate { check.locate() } else { check }.replay(saved)?)
    }

    fn wrapped<'a>(
        &self,
        equation: &Equation,
        scheme: &'a dyn Scheme,
    ) -> Result<Box<dyn Scheme + 'a>> {
        Ok(if self.0.comoving {
            Box::new(Comoving::new(equation.clone(), scheme)?)
        } else {
            Box::new(scheme)
        })
    }
}
