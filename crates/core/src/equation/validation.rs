//! Whether an equation is declared in a way that makes sense.

use super::{
    Dimension, Equation, EquationError, Kind, LONGEST_WAVE, MOST_OTHER_UNITS, Quantity, Role,
    USUAL_UNITS, too_many_units,
};
use crate::frame::partner;
use crate::text::UnknownName;

impl Equation {
    /// Checks the declaration, together with a scheme's own parameters.
    pub fn validate(&self, own: &[Quantity]) -> Result<(), EquationError> {
        let invalid =
            |problem| Err(EquationError::Invalid { equation: self.name.clone(), problem });
        if !(1..=3).contains(&self.dimensions) {
            return invalid(format!("it has {} dimensions; 1, 2 and 3 work", self.dimensions));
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
        // A scheme's own velocity may lie along one axis, as that of a convecting frame does.
        for list in [&self.fields, &self.parameters] {
            if let Some(problem) = self.mismatch(list) {
                return invalid(problem);
            }
        }
        if self.units(own).len() > USUAL_UNITS.len() + MOST_OTHER_UNITS {
            return invalid(too_many_units());
        }
        for name in &self.offsets {
            self.validate_offset(name)?;
        }
        for group in &self.interchangeable {
            self.validate_group(group)?;
        }
        if self.is_steady && self.fields.iter().all(|field| field.role.is_given()) {
            return invalid("it is steady, and has no field to solve for".into());
        }
        let rule = &self.step_rule;
        if !rule.limits.values().chain([&rule.cfl]).all(|n| n.is_finite() && *n >= 1e-6) {
            return invalid("the numbers of its step rule must be finite and 1e-6 or more".into());
        }
        for (name, power) in rule.waves().flat_map(|powers| powers.iter()) {
            if name != LONGEST_WAVE {
                find(&all, name)?;
            }
            if !power.is_finite() {
                return invalid(format!("the wave speed has `{name}` to the power {power}"));
            }
        }
        for (name, _) in rule.limits.iter() {
            let found = find(&all, name)?.dimension;
            if !(1..=6).any(|power| found == Dimension::new(power, -1, 0)) {
                return invalid(format!(
                    "`{name}` can limit the step only if its dimension is length^p / time, with p \
                     from 1 to 6"
                ));
            }
        }
        Ok(())
    }

    /// Says so if the components of a vector do not go together. Velocities and fields without
    /// divergence need one along every axis of the grid.
    fn mismatch(&self, table: &[Quantity]) -> Option<String> {
        for quantity in table {
            let (name, &[axis]) = (&quantity.name, &quantity.kind.axes()[..]) else { continue };
            let needs_all = quantity.axis().is_some() || quantity.role == Role::DivergenceFree;
            for other in (0..self.dimensions).filter(|_| axis < self.dimensions) {
                match partner(table, quantity, &[other]) {
                    None if needs_all => {
                        let along = crate::frame::AXIS_NAMES[other];
                        return Some(format!("`{name}` needs a component along {along} beside it"));
                    }
                    Some(other)
                        if (other.dimension, other.role) != (quantity.dimension, quantity.role) =>
                    {
                        return Some(format!(
                            "`{name}` and `{}` are components of one vector, the nth along each axis, but \
                             differ in dimension or role",
                            other.name
                        ));
                    }
                    _ => {}
                }
            }
        }
        None
    }

    fn validate_offset(&self, name: &str) -> Result<(), EquationError> {
        let names = self.fields.iter().map(|field| &field.name);
        let Some(field) = self.fields.iter().find(|field| field.name == name) else {
            return Err(UnknownName::new("field to offset", name, names).into());
        };
        let why = if field.axis().is_some() {
            "it is a velocity, and `boost` is the symmetry that adds to those"
        } else if field.role != Role::Ordinary && !field.role.is_given() {
            "its mean is not its own to keep"
        } else if !field.kind.axes().is_empty() {
            "it is the component of a vector or a tensor"
        } else if self.step_rule.waves().any(|powers| powers.get(name).is_some()) {
            "the speed of its waves depends on it"
        } else {
            return Ok(());
        };
        let problem = format!("no constant can be added to `{name}`: {why}");
        Err(EquationError::Invalid { equation: self.name.clone(), problem })
    }

    fn flaw(&self, quantity: &Quantity, is_field: bool) -> Option<String> {
        if let Some(flaw) = self.flaw_as_a_part(quantity, is_field) {
            return Some(flaw.into());
        }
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
        } else if quantity.kind.axes().iter().any(|&axis| axis >= 3) {
            "points along an axis beyond z".into()
        } else if !is_field && quantity.role != Role::Ordinary {
            "is a parameter, and only a field can be static or have another role".into()
        } else if quantity.role == Role::DivergenceFree
            && !matches!(quantity.kind, Kind::Velocity(_) | Kind::Vector(_) | Kind::Axial(_))
        {
            "is not the component of a vector, so it has no divergence".into()
        } else if quantity.role == Role::Source && !self.is_steady {
            "is a source, which only a steady problem has; make it static, or declare `--steady`"
                .into()
        } else if matches!(quantity.role, Role::ZeroMean | Role::Source)
            && quantity.kind == Kind::Positive
        {
            "is positive, so its mean cannot be zero".into()
        } else if matches!(quantity.kind, Kind::Position(_))
            && quantity.dimension != Dimension::new(1, 0, 0)
        {
            "is a position, so its dimension must be length".into()
        } else if quantity.axis().is_some() && quantity.dimension != Dimension::VELOCITY {
            "is a velocity, so its dimension must be length / time".into()
        } else if quantity
            .dimension
            .parts()
            .any(|(unit, _)| quantity.dimension.power(unit).abs() > 8.0)
        {
            "has a power beyond ±8 in its dimension".into()
        } else {
            return None;
        })
    }
}

fn find<'a>(among: &[&'a Quantity], name: &str) -> Result<&'a Quantity, UnknownName> {
    let names = among.iter().map(|quantity| &quantity.name);
    let found = among.iter().find(|quantity| quantity.name == name);
    found.copied().ok_or_else(|| UnknownName::new("name in the step rule", name, names))
}
