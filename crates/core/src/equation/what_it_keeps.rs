//! The symmetries that follow from an equation's table.

use super::{Dimension, Equation, EquationError, Kind, Quantity, Role, USUAL_UNITS};
use crate::claims::Symmetry;
use crate::frame::{Direction, Transform};

const RATE: Dimension = Dimension::new(0, -1, 0);
const SPEED: Dimension = Dimension::new(1, -1, 0);

impl Equation {
    /// The symmetries that the equation has on a grid.
    pub fn symmetries(&self) -> Vec<Symmetry> {
        let exchange = (!self.interchangeable.is_empty()).then_some(Symmetry::Exchange);
        let on_a_grid = Symmetry::ALL
            .iter()
            .copied()
            .chain([Symmetry::Offset, Symmetry::Phase])
            .chain(exchange);
        on_a_grid.filter(|&symmetry| self.require(symmetry).is_ok()).collect()
    }

    /// Fails, with the reason, if the equation lacks the symmetry.
    pub fn require(&self, symmetry: Symmetry) -> Result<(), EquationError> {
        let one_frame = self.what_singles_out_a_frame();
        let reason = match (self.lacks.get(&symmetry), symmetry) {
            (Some(reason), _) => reason,
            (_, Symmetry::AxisSwap | Symmetry::Rotation) if self.dimensions < 2 => {
                "it needs two dimensions"
            }
            (_, Symmetry::TimeShift | Symmetry::Boost) if self.is_steady => {
                "it is steady, so time has no part in it"
            }
            (_, Symmetry::Phase) if self.complex_fields().next().is_none() => {
                "no field is declared `complex`"
            }
            (_, Symmetry::Exchange)
                if self.interchangeable.is_empty() && !self.has_components_across() =>
            {
                "no fields are named with `--interchangeable`, and no vector has components along two axes that the domain lacks"
            }
            (_, Symmetry::Boost) if !self.has_a_velocity() => {
                "no field or parameter is a velocity, so nothing can take up the motion of the frame on a periodic domain"
            }
            (_, Symmetry::Boost) if let Some(reason) = &one_frame => reason,
            (_, Symmetry::Scaling) if self.scaling_directions().is_empty() => {
                "every rescaling changes one of its parameters; `units` covers those"
            }
            (_, Symmetry::Offset) if self.offsets.is_empty() => {
                "no field is declared to allow one; name it with `--offset`"
            }
            (_, Symmetry::TimeInversion)
                if self.dimensions > 1 || !self.name.ends_with("burgers") =>
            {
                "only Burgers' equation in one dimension is known to have it"
            }
            _ => return Ok(()),
        };
        Err(EquationError::Lacks { equation: self.name.clone(), symmetry, reason: reason.into() })
    }

    /// The declaration that takes a symmetry away. Nothing, if the equation has the symmetry or
    /// could not have it.
    #[doc(hidden)]
    pub fn what_rules_out(&self, symmetry: Symmetry) -> Option<String> {
        match self.lacks.get(&symmetry) {
            Some(reason) => Some(format!("the equation `lacks` it: {reason}")),
            None if symmetry != Symmetry::Boost || self.is_steady => None,
            None if self.has_a_velocity() => self.what_singles_out_a_frame(),
            None if let Some(name) = self.complex_fields().next() => Some(format!(
                "no quantity is a velocity, and a boost that acts on the phase of the complex `{name}` is not one that Galilei has"
            )),
            None => {
                let has_a_speed =
                    |q: &&Quantity| matches!(q.kind, Kind::Vector(_)) && q.dimension == SPEED;
                let name = &self.fields.iter().find(has_a_speed)?.name;
                Some(format!(
                    "`{name}` is declared as a vector and not as a velocity, so a boost would not change it"
                ))
            }
        }
    }

    /// Whether it is 1-D, and has components along y and z that can trade places.
    #[doc(hidden)]
    pub fn has_components_across(&self) -> bool {
        let change = Transform::ExchangeAcross.change();
        self.dimensions == 1
            && self.quantities().any(|quantity| quantity.kind.axes().contains(&1))
            && change.suits(&self.fields)
            && change.suits(&self.parameters)
    }

    fn has_a_velocity(&self) -> bool {
        self.quantities().any(|quantity| quantity.axis().is_some_and(|axis| axis < self.dimensions))
    }

    fn what_singles_out_a_frame(&self) -> Option<String> {
        let parameter = |is_it: fn(&Quantity) -> bool| {
            self.parameters.iter().find(|p| is_it(p)).map(|p| &p.name)
        };
        if let Some(field) = self.fields.iter().find(|field| field.role == Role::Static) {
            Some(format!(
                "the static field `{}` stays where it is, and so singles out one frame",
                field.name
            ))
        } else if let Some(name) =
            parameter(|p| matches!(p.kind, Kind::Axial(_)) && p.dimension == RATE)
        {
            Some(format!(
                "the axial parameter `{name}` is a rate of rotation, which turns the velocity of the frame too"
            ))
        } else if parameter(|p| p.axis().is_some()).is_none() {
            let name = parameter(|p| matches!(p.kind, Kind::Position(_)))?;
            Some(format!(
                "the parameter `{name}` is a point, which would have to move, and no parameter is its velocity"
            ))
        } else {
            None
        }
    }

    /// Length, time, and the other base units that its quantities and a scheme's own have.
    #[doc(hidden)]
    pub fn units(&self, own: &[Quantity]) -> Vec<&'static str> {
        let mut others = Vec::new();
        for (unit, parts) in self.quantities().chain(own).flat_map(|q| q.dimension.parts().skip(2))
        {
            if parts != 0 && !others.contains(&unit) {
                others.push(unit);
            }
        }
        others.sort_by_key(|&unit| (unit != "mass", unit));
        [&USUAL_UNITS[..2], &others].concat()
    }

    /// A basis of the rescalings that keep every parameter, as the powers of one factor by which
    /// length, time and mass change. For Burgers' equation it is `[[1, 2, 0]]`. Those that need
    /// another base unit too are left out.
    pub fn scalings(&self) -> Vec<[i32; 3]> {
        let mut directions = self.scaling_directions();
        directions.retain(|direction| direction.iter().all(|(unit, _)| USUAL_UNITS.contains(unit)));
        let power = |direction: &Direction, unit| {
            direction.iter().find(|(its, _)| *its == unit).map_or(0, |found| found.1)
        };
        directions.iter().map(|direction| USUAL_UNITS.map(|unit| power(direction, unit))).collect()
    }

    /// The whole basis.
    #[doc(hidden)]
    pub fn scaling_directions(&self) -> Vec<Direction> {
        let units = self.units(&[]);
        let along =
            |index: usize| (0..units.len()).map(|other| i128::from(other == index)).collect();
        let mut basis: Vec<Vec<i128>> = (0..units.len()).map(along).collect();
        // Each parameter uses up one vector, to cancel its own change in the others.
        for parameter in &self.parameters {
            let change = |vector: &[i128]| -> i128 {
                vector
                    .iter()
                    .zip(&units)
                    .map(|(a, unit)| a * i128::from(parameter.dimension.parts_of(unit)))
                    .sum()
            };
            let Some(at) = basis.iter().position(|vector| change(vector) != 0) else { continue };
            let pivot = basis.remove(at);
            for vector in &mut basis {
                let (keep, cancel) = (change(&pivot), change(vector));
                *vector = lowest_terms(
                    vector.iter().zip(&pivot).map(|(v, p)| keep * v - cancel * p).collect(),
                );
            }
            // Such powers would overflow every float at any factor.
            basis.retain(|vector| vector.iter().all(|power| power.abs() < 1 << 16));
        }
        let named = |vector: Vec<i128>| {
            units
                .iter()
                .copied()
                .zip(vector)
                .filter(|(_, power)| *power != 0)
                .map(|(u, p)| (u, p as i32))
                .collect()
        };
        basis.into_iter().map(named).collect()
    }
}

fn lowest_terms(powers: Vec<i128>) -> Vec<i128> {
    fn gcd(a: i128, b: i128) -> i128 {
        if b == 0 { a.abs() } else { gcd(b, a % b) }
    }
    let sign = powers.iter().find(|&&power| power != 0).map_or(1, |power| power.signum());
    let divisor = powers.iter().copied().fold(0, gcd).max(1);
    powers.into_iter().map(|power| power / divisor * sign).collect()
}
