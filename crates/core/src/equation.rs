use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::quantity::components;
use crate::{Dimension, EquationError, Kind, Quantity, StepRule, Symmetry, UnknownName};

/// An equation, as far as symmetry goes: a table of quantities, with no formula.
///
/// ```
/// use galilei_core::{Dimension, Equation, Quantity, StepRule};
///
/// // u_t + u u_x + a u_xx + b u_xxxx = 0
/// let kuramoto_sivashinsky = Equation::new("kuramoto-sivashinsky", 1)
///     .field(Quantity::velocity("u", 0))
///     .parameter(Quantity::positive("a", Dimension::new(2, -1, 0)).within(0.02, 0.05))
///     .parameter(Quantity::positive("b", Dimension::new(4, -1, 0)).within(1e-3, 2e-3))
///     .step_rule(StepRule::cfl(0.4).limit("a", 0.2).limit("b", 0.05));
/// assert!(kuramoto_sivashinsky.validate(&[]).is_ok());
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equation {
    /// The name that solvers are sent.
    pub name: String,
    /// The number of space dimensions, 1 or 2.
    pub dimensions: usize,
    /// The primitive variables.
    pub fields: Vec<Quantity>,
    /// The constants in the equation.
    pub parameters: Vec<Quantity>,
    /// The stable step.
    pub step_rule: StepRule,
    lacks: BTreeMap<Symmetry, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    offsets: Vec<String>,
}

impl Equation {
    /// An equation with no fields yet. It has every symmetry that its table allows, until
    /// [`Equation::without`] says otherwise.
    pub fn new(name: &str, dimensions: usize) -> Self {
        Self {
            name: name.into(),
            dimensions,
            fields: Vec::new(),
            parameters: Vec::new(),
            step_rule: StepRule::default(),
            lacks: BTreeMap::new(),
            offsets: Vec::new(),
        }
    }

    /// Adds a field, or replaces the one of that name.
    pub fn field(mut self, field: Quantity) -> Self {
        put(&mut self.fields, field);
        self
    }

    /// Adds a parameter, or replaces the one of that name.
    pub fn parameter(mut self, parameter: Quantity) -> Self {
        put(&mut self.parameters, parameter);
        self
    }

    /// Sets the stable step.
    pub fn step_rule(mut self, rule: StepRule) -> Self {
        self.step_rule = rule;
        self
    }

    /// Declares that the equation lacks a symmetry, with the reason to give whoever asks for it.
    pub fn without(mut self, symmetry: Symmetry, reason: &str) -> Self {
        self.lacks.insert(symmetry, reason.into());
        self
    }

    /// Declares that adding a constant to this field changes nothing else, as in going from Celsius
    /// to kelvin. That adds the symmetry `offset`.
    pub fn offset(mut self, field: &str) -> Self {
        if !self.offsets.iter().any(|known| known == field) {
            self.offsets.push(field.into());
        }
        self
    }

    /// The fields to which a constant may be added.
    #[doc(hidden)]
    pub fn offset_fields(&self) -> impl Iterator<Item = &Quantity> {
        self.fields.iter().filter(|field| self.offsets.contains(&field.name))
    }

    /// The fields, then the parameters.
    pub fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        self.fields.iter().chain(&self.parameters)
    }

    /// The symmetries that the equation has.
    pub fn symmetries(&self) -> Vec<Symmetry> {
        Symmetry::every().filter(|&symmetry| self.require(symmetry).is_ok()).collect()
    }

    /// Fails, with the reason, if the equation lacks the symmetry.
    pub fn require(&self, symmetry: Symmetry) -> Result<(), EquationError> {
        let reason = match (self.lacks.get(&symmetry), symmetry) {
            (Some(reason), _) => reason,
            (_, Symmetry::AxisSwap | Symmetry::Rotation) if self.dimensions < 2 => {
                "it needs two dimensions"
            }
            (_, Symmetry::Boost) if self.quantities().all(|q| q.axis().is_none()) => {
                "no field or parameter is a velocity, so nothing can take up the motion of the \
                 frame on a periodic domain"
            }
            (_, Symmetry::Scaling) if self.scalings().is_empty() => {
                "every rescaling changes one of its parameters; `units` covers those"
            }
            (_, Symmetry::Offset) if self.offsets.is_empty() => {
                "no field is declared to allow one; name it with `--offset`"
            }
            _ => return Ok(()),
        };
        Err(EquationError::Lacks { equation: self.name.clone(), symmetry, reason: reason.into() })
    }

    /// A basis of the rescalings that keep every parameter, as the powers of one factor by which
    /// length, time and mass change. For Burgers' equation it is `[[1, 2, 0]]`.
    pub fn scalings(&self) -> Vec<[i32; 3]> {
        let mut basis = vec![[1, 0, 0], [0, 1, 0]];
        if self.quantities().any(|quantity| quantity.dimension.mass != 0) {
            basis.push([0, 0, 1]);
        }
        // Each parameter uses up one vector, to cancel its own change in the others.
        for parameter in &self.parameters {
            let powers = parameter.dimension.powers();
            let change = |v: &[i32; 3]| v.iter().zip(powers).map(|(a, b)| a * b).sum::<i32>();
            let Some(at) = basis.iter().position(|v| change(v) != 0) else { continue };
            let pivot = basis.remove(at);
            for v in &mut basis {
                let (keep, cancel) = (change(&pivot), change(v));
                *v = lowest_terms([0, 1, 2].map(|unit| keep * v[unit] - cancel * pivot[unit]));
            }
        }
        basis
    }

    /// Checks the declaration, together with a scheme's own parameters.
    pub fn validate(&self, own: &[Quantity]) -> Result<(), EquationError> {
        let invalid =
            |problem| Err(EquationError::Invalid { equation: self.name.clone(), problem });
        if !(1..=2).contains(&self.dimensions) {
            return invalid(format!("it has {} dimensions; 1 and 2 work", self.dimensions));
        }
        if self.fields.is_empty() {
            return invalid("it has no fields".into());
        }
        let all: Vec<&Quantity> = self.quantities().chain(own).collect();
        for (index, quantity) in all.iter().enumerate() {
            if all[..index].iter().any(|earlier| earlier.name == quantity.name) {
                return invalid(format!("`{}` is declared twice", quantity.name));
            }
            if let Some(problem) = self.flaw(quantity, index < self.fields.len()) {
                return invalid(format!("`{}` {problem}", quantity.name));
            }
        }
        for list in [&self.fields[..], &self.parameters, own] {
            if self.dimensions == 2 && components(list, 0).count() != components(list, 1).count() {
                return invalid("each velocity needs a component along x and one along y".into());
            }
        }
        for name in &self.offsets {
            self.validate_offset(name)?;
        }
        let rule = &self.step_rule;
        if !rule.limits.values().chain([&rule.cfl]).all(|n| n.is_finite() && *n >= 1e-6) {
            return invalid("the numbers of its step rule must be finite and 1e-6 or more".into());
        }
        for (name, power) in rule.wave_speed.iter() {
            find(&all, name)?;
            if !power.is_finite() {
                return invalid(format!("the wave speed has `{name}` to the power {power}"));
            }
        }
        for (name, _) in rule.limits.iter() {
            let found = find(&all[self.fields.len()..], name)?.dimension;
            if !matches!(found.powers(), [1..=6, -1, 0]) {
                return invalid(format!(
                    "`{name}` can limit the step only if its dimension is length^p / time, with p \
                     from 1 to 6"
                ));
            }
        }
        Ok(())
    }

    fn validate_offset(&self, name: &str) -> Result<(), EquationError> {
        let names = self.fields.iter().map(|field| &field.name);
        let Some(field) = self.fields.iter().find(|field| field.name == name) else {
            return Err(UnknownName::new("field to offset", name, names).into());
        };
        let why = if field.axis().is_some() {
            "it is a velocity, and `boost` is the symmetry that adds to those"
        } else if self.step_rule.wave_speed.get(name).is_some() {
            "the speed of its waves depends on it"
        } else {
            return Ok(());
        };
        let problem = format!("no constant can be added to `{name}`: {why}");
        Err(EquationError::Invalid { equation: self.name.clone(), problem })
    }

    fn flaw(&self, quantity: &Quantity, is_field: bool) -> Option<String> {
        let [low, high] = quantity.range;
        let plain = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
        Some(if quantity.name.is_empty() || !quantity.name.chars().all(plain) {
            "is not a valid name: use letters, digits, `_` and `-`".into()
        } else if is_field && quantity.name == "x" {
            "is the name of the nodes, and cannot be a field's".into()
        } else if !((high - low).is_finite() && low <= high) {
            format!("has the range {low} to {high}; it must be finite and go from low to high")
        } else if quantity.kind == Kind::Positive && (low < 0.0 || low == 0.0 && is_field) {
            format!("must be positive, but its range starts at {low}")
        } else if quantity.axis().is_some_and(|axis| axis >= self.dimensions) {
            format!("points along an axis that a {}-D equation does not have", self.dimensions)
        } else if quantity.axis().is_some() && quantity.dimension != Dimension::VELOCITY {
            "is a velocity, so its dimension must be length / time".into()
        } else if quantity.dimension.powers().iter().any(|power| power.abs() > 8) {
            "has a power beyond ±8 in its dimension".into()
        } else {
            return None;
        })
    }
}

fn put(list: &mut Vec<Quantity>, quantity: Quantity) {
    match list.iter_mut().find(|old| old.name == quantity.name) {
        Some(old) => *old = quantity,
        None => list.push(quantity),
    }
}

fn find<'a>(among: &[&'a Quantity], name: &str) -> Result<&'a Quantity, UnknownName> {
    let names = among.iter().map(|quantity| &quantity.name);
    let found = among.iter().find(|quantity| quantity.name == name);
    found.copied().ok_or_else(|| UnknownName::new("name in the step rule", name, names))
}

fn lowest_terms(powers: [i32; 3]) -> [i32; 3] {
    fn gcd(a: i32, b: i32) -> i32 {
        if b == 0 { a.abs() } else { gcd(b, a % b) }
    }
    let sign = powers.iter().find(|&&power| power != 0).map_or(1, |power| power.signum());
    let divisor = powers.into_iter().fold(0, gcd).max(1);
    powers.map(|power| power / divisor * sign)
}
