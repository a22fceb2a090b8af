//! The equation that galilei.toml adjusts or declares.

use anyhow::{Context, Result, bail};
use galilei_checker::{Equation, Kind, Named, Quantity, equations};

use super::Config;
use super::groups::Group;
use super::key_values::Waves;
use super::quantities::{Declared, adjusted};

/// Users have declared equations of their own under these names, and those files must keep their
/// meaning.
const ALSO_USERS_NAMES: [&str; 5] = ["poisson", "wave", "schrodinger", "maxwell", "n-body"];

impl Config {
    /// A name that is not built in declares a new equation, if the file has [fields].
    pub(crate) fn equation(&self, usual_dimensions: Option<usize>) -> Result<Equation> {
        let name = self
            .equation
            .as_deref()
            .context("no equation is named: pass --equation, or run `galilei init`")?;
        let usual = match name {
            "navier-stokes" | "vorticity" => 2,
            "n-body" if !self.is_own(name) => 3,
            _ => 1,
        };
        let dimensions = self.dimensions.or(usual_dimensions).unwrap_or(usual);
        let mut equation = if self.is_own(name) {
            Equation::new(name, dimensions)
        } else {
            equations::named(name, dimensions)?
        };
        if let Some((name, _)) =
            self.parameters.iter().find(|(_, declared)| declared.place().is_some())
        {
            bail!("`{name}` is a parameter, and only a field can be staggered");
        }
        for field in adjusted("field", &self.fields, &equation.whole_fields())? {
            equation = equation.field(field);
        }
        for parameter in adjusted("parameter", &self.parameters, &equation.parameters)? {
            equation = equation.parameter(parameter);
        }
        if self.steady {
            equation = equation.steady();
        }
        for Group(fields) in &self.interchangeable {
            equation = equation.interchangeable(fields);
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
        self.refuse_unit_symbols(&equation)?;
        Ok(equation)
    }

    /// Whether the file declares the whole equation, and does not add to a built-in one.
    fn is_own(&self, name: &str) -> bool {
        let fields = || self.fields.values();
        if ALSO_USERS_NAMES.contains(&name) {
            return fields().all(Declared::stands_alone) && fields().any(Declared::evolves);
        }
        !equations::NAMES.contains(&name) && fields().any(Declared::stands_alone)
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
