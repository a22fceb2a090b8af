use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Quantity, StepRule};
use crate::claims::Symmetry;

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
    /// The number of space dimensions, from 1 to 3.
    pub dimensions: usize,
    /// The primitive variables.
    pub fields: Vec<Quantity>,
    /// The constants in the equation.
    pub parameters: Vec<Quantity>,
    /// The stable step.
    pub step_rule: StepRule,
    pub(crate) lacks: BTreeMap<Symmetry, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) offsets: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) interchangeable: Vec<Vec<String>>,
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_steady: bool,
    /// Whether it is about particles in free space, unless something else is declared.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_of_free_bodies: bool,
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
            interchangeable: Vec::new(),
            is_steady: false,
            is_of_free_bodies: false,
        }
    }

    /// Adds a field, or replaces the one of that name.
    pub fn field(mut self, field: Quantity) -> Self {
        field.taken_apart().into_iter().for_each(|part| put(&mut self.fields, part));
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

    /// Declares that the result depends on the static fields, the parameters and the values at the
    /// boundaries, and not on the initial data or the time. It then has no `time-shift` or `boost`.
    pub fn steady(mut self) -> Self {
        self.is_steady = true;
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
}

fn put(list: &mut Vec<Quantity>, quantity: Quantity) {
    match list.iter_mut().find(|old| old.name == quantity.name) {
        Some(old) => *old = quantity,
        None => list.push(quantity),
    }
}
