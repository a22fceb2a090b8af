//! The equation that galilei.toml adjusts or declares.

use anyhow::{Context, Result, bail};
use galilei_checker::{Equation, Kind, Named, Quantity, equations};

use super::Config;
use super::key_values::Waves;
use super::quantities::{Declared, adjusted};

impl Config {
    /// A name that is not built in declares a new equation, if the file has [fields].
    pub(crate) fn equation(&self, usual_dimensions: Option<usize>) -> Result<Equation> {
        let name = self
            .equation
            .as_deref()
            .context("no equation is named: pass --equation, or run `galilei init`")?;
        let fewest = if matches!(name, "navier-stokes" | "vorticity") { 2 } else { 1 };
        let dimensions = self.dimensions.or(usual_dimensions).unwrap_or(fewest);
        let is_new =
            !equations::NAMES.contains(&name) && self.fields.values().any(Declared::stands_alone);
        let mut equation = if is_new {
            Equation::new(name, dimensions)
        } else {
            equations::named(name, dimensions)?
        };
        if let Some((name, _)) =
            self.parameters.iter().find(|(_, declared)| declared.place().is_some())
        {
            bail!("`{name}` is a parameter, and only a field can be staggered");
        }
        for field in adjusted("field", &self.fields, &equation.fields)? {
            equation = equation.field(field);
        }
        for parameter in adjusted("parameter", &self.parameters, &equation.parameters)? {
            equation = equation.parameter(parameter);
        }
        for (symmetry, reason) in self.lacks.iter() {
            equation = equation.without(symmetry.parse()?, reason);
        }
        if let Some(cfl) = self.step_rule.cfl {
            equation.step_rule.cfl = cfl;
        }
        match &self.step_rule.wave_speed {
            None => {}
            Some(Waves::One(powers)) => {
                (equation.step_rule.wave_speed, equation.step_rule.more_waves) =
                    (powers.clone(), Vec::new());
            }
            Some(Waves::Several(waves)) => {
                (equation.step_rule.wave_speed, equation.step_rule.more_waves) =
                    (Named::default(), waves.clone());
            }
        }
        for (name, &number) in self.step_rule.limits.iter() {
            equation.step_rule.limits.set(name, number);
        }
        Ok(equation)
    }

    pub(crate) fn scheme_parameters(&self) -> Result<Vec<Quantity>> {
        let parameters = adjusted("parameter", &self.scheme_parameters, &[])?;
        for (parameter, declared) in parameters.iter().zip(self.scheme_parameters.values()) {
            if matches!(parameter.kind, Kind::Scalar | Kind::Vector(_) | Kind::Axial(_))
                && !declared.has_a_size()
            {
                bail!("`{}` needs a value or a range", parameter.name);
            }
        }
        Ok(parameters)
    }
}
