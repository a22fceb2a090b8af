//! A change of axes, origin, units and velocity, applied to numbers.

use galilei_core::Transform;
use galilei_core::frame::Turn;
use galilei_core::vectors::{Vector, dot, padded};

use crate::case::Field;
use crate::tables::{Kind, Tables};

/// In the order of OpenFOAM's dimensions.
pub(crate) const UNITS: [&str; 3] = ["mass", "length", "time"];
const LENGTH: [f64; 3] = [0.0, 1.0, 0.0];
/// Where each of a tensor's nine components is among the six of a symmetric one, and back.
const FROM_SYMMETRIC: [usize; 9] = [0, 1, 2, 1, 3, 4, 2, 4, 5];
const TO_SYMMETRIC: [usize; 6] = [0, 1, 2, 4, 5, 8];

/// How some numbers follow the frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quantity {
    pub(crate) kind: Kind,
    pub(crate) dimensions: Option<[f64; 3]>,
    /// Whether a boost adds to it.
    pub(crate) is_a_velocity: bool,
}

impl Quantity {
    pub(crate) const NUMBER: Self = Self::new(Kind::Scalar, Some([0.0; 3]));
    pub(crate) const TIME: Self = Self::new(Kind::Scalar, Some([0.0, 0.0, 1.0]));
    pub(crate) const RATE: Self = Self::new(Kind::Scalar, Some([0.0, 0.0, -1.0]));
    pub(crate) const POSITION: Self = Self::new(Kind::Position, Some(LENGTH));

    pub(crate) const fn new(kind: Kind, dimensions: Option<[f64; 3]>) -> Self {
        Self { kind, dimensions, is_a_velocity: false }
    }

    pub(crate) fn of_a_field(field: &Field, tables: &Tables) -> Self {
        let component =
            axis_named_by(&field.name).filter(|_| tables.component_fields.has(&field.name));
        let kind = component.map_or(field.kind(), Kind::Component);
        let quantity = Self::new(kind, field.dimensions());
        Self {
            is_a_velocity: quantity.is_like_a_velocity() && tables.velocities.has(&field.name),
            ..quantity
        }
    }

    /// It may still be a difference of velocities.
    pub(crate) fn is_like_a_velocity(&self) -> bool {
        self.kind == Kind::Vector && self.dimensions == Some([0.0, 1.0, -1.0])
    }

    /// A difference of two of its values, times a scalar of these dimensions.
    pub(crate) fn difference_times(self, more: [f64; 3]) -> Self {
        Self::new(
            self.kind,
            self.dimensions.map(|own| [0, 1, 2].map(|unit| own[unit] + more[unit])),
        )
    }
}

/// By its last letter, as in `gradTx`.
fn axis_named_by(name: &str) -> Option<usize> {
    ['x', 'y', 'z'].iter().position(|&letter| name.ends_with(letter))
}

/// A position is rescaled, then turned, then shifted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conversion {
    pub(crate) factors: [f64; 3],
    pub(crate) turn: Turn,
    pub(crate) shift: Vector,
    pub(crate) velocity: Vector,
}

impl Conversion {
    pub(crate) const NONE: Self =
        Self { factors: [1.0; 3], turn: Turn::NONE, shift: [0.0; 3], velocity: [0.0; 3] };

    /// For a transformation of one part, as all of a case's are, at the time of the start.
    pub(crate) fn of(frame: &Transform, start: f64) -> Self {
        let change = frame.change();
        Self {
            factors: UNITS.map(|unit| change.factors.of_unit(unit)),
            turn: change.turn,
            shift: [0, 1, 2].map(|axis| change.shift[axis] + change.velocity[axis] * start),
            velocity: change.velocity,
        }
    }

    pub(crate) fn rescales(&self) -> bool {
        self.factors != Self::NONE.factors
    }

    pub(crate) fn turns(&self) -> bool {
        self.turn != Turn::NONE
    }

    pub(crate) fn boosts(&self) -> bool {
        self.velocity != Self::NONE.velocity
    }

    /// Whether it adds to the quantity.
    pub(crate) fn offsets(&self, quantity: Quantity) -> bool {
        self.offset(quantity) != [0.0; 3]
    }

    /// Whether it may change the quantity's numbers.
    pub(crate) fn affects(&self, quantity: Quantity) -> bool {
        let is_turned = self.turns() && quantity.kind != Kind::Scalar;
        is_turned || self.offsets(quantity) || self.factor_of(quantity) != Some(1.0)
    }

    pub(crate) fn factor(&self, dimensions: [f64; 3]) -> f64 {
        (0..3).map(|unit| self.factors[unit].powf(dimensions[unit])).product()
    }

    fn factor_of(&self, quantity: Quantity) -> Option<f64> {
        let dimensions =
            if quantity.kind == Kind::Position { Some(LENGTH) } else { quantity.dimensions };
        dimensions.map(|powers| self.factor(powers)).or((!self.rescales()).then_some(1.0))
    }

    fn offset(&self, quantity: Quantity) -> Vector {
        match quantity.kind {
            Kind::Position => self.shift,
            _ if quantity.is_a_velocity => self.velocity,
            _ => [0.0; 3],
        }
    }

    /// Changes values that stand in a row, unless too little is known of them.
    pub(crate) fn apply(&self, quantity: Quantity, values: &mut [f64]) -> Option<()> {
        // Zero is zero in any units.
        let is_zero = values.iter().all(|&value| value == 0.0);
        let factor = self.factor_of(quantity).or(is_zero.then_some(1.0))?;
        self.turn_and_scale(quantity.kind, factor * self.sign(quantity.kind)?, values, |vector| {
            self.turn.of(vector)
        });
        add(values, self.offset(quantity));
        Some(())
    }

    /// Takes the values of a field back.
    pub(crate) fn undo(&self, quantity: Quantity, values: &mut [f64]) {
        let columns =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| self.turn.of(axis));
        let back = |vector| columns.map(|column| dot(column, vector));
        let [sign, factor] =
            [self.sign(quantity.kind), self.factor_of(quantity)].map(|known| known.unwrap_or(1.0));
        add(values, self.offset(quantity).map(|along| -along));
        self.turn_and_scale(quantity.kind, sign / factor, values, back);
    }

    /// Nothing, for a lone component whose axis is turned away.
    fn sign(&self, kind: Kind) -> Option<f64> {
        match kind {
            Kind::Pseudovector => Some(self.turn.determinant()),
            Kind::Component(axis) => match self.turn.sources(axis)[..] {
                [(source, sign)] if source == axis => Some(sign),
                _ => None,
            },
            _ => Some(1.0),
        }
    }

    fn turn_and_scale(
        &self,
        kind: Kind,
        factor: f64,
        values: &mut [f64],
        turn: impl Fn(Vector) -> Vector,
    ) {
        for value in values.chunks_exact_mut(kind.width()) {
            match value.len() {
                3 => value.copy_from_slice(&turn(padded(value))),
                6 => {
                    let whole = turned_tensor(&FROM_SYMMETRIC.map(|index| value[index]), &turn);
                    value.copy_from_slice(&TO_SYMMETRIC.map(|index| whole[index]));
                }
                9 => value.copy_from_slice(&turned_tensor(value, &turn)),
                _ => {}
            }
            value.iter_mut().for_each(|component| *component *= factor);
        }
    }
}

fn add(values: &mut [f64], offset: Vector) {
    // Adding zero would still change the sign of −0.
    if offset != [0.0; 3] {
        values.iter_mut().zip(offset.iter().cycle()).for_each(|(value, along)| *value += along);
    }
}

/// R T Rᵀ: its rows are turned, and then its columns.
fn turned_tensor(tensor: &[f64], turn: impl Fn(Vector) -> Vector) -> [f64; 9] {
    let rows = [0, 1, 2].map(|row| turn(padded(&tensor[3 * row..])));
    let columns = [0, 1, 2].map(|column| turn(rows.map(|row| row[column])));
    std::array::from_fn(|index| columns[index % 3][index / 3])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changed(conversion: Conversion, kind: Kind, values: &[f64]) -> Vec<f64> {
        let mut values = values.to_vec();
        conversion.apply(Quantity::new(kind, Some([0.0, 1.0, -1.0])), &mut values).unwrap();
        values
    }

    #[test]
    fn each_kind_follows_its_own_rule_in_a_mirror() {
        let mirror =
            Conversion { turn: Turn::mirror(0), shift: [0.0, 5.0, 0.0], ..Conversion::NONE };
        assert_eq!(changed(mirror, Kind::Vector, &[1.0, 2.0, 3.0]), [-1.0, 2.0, 3.0]);
        assert_eq!(changed(mirror, Kind::Pseudovector, &[1.0, 2.0, 3.0]), [1.0, -2.0, -3.0]);
        assert_eq!(changed(mirror, Kind::Position, &[1.0, 2.0, 3.0]), [-1.0, 7.0, 3.0]);
        let stress = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
        assert_eq!(
            changed(mirror, Kind::SymmetricTensor, &stress),
            [1.0, -2.0, -3.0, 4.0, 5.0, 6.0]
        );
    }

    #[test]
    fn a_tensor_turns_as_the_product_of_two_vectors_and_comes_back() {
        let conversion = Conversion {
            turn: Turn::about([1.0, 2.0, 3.0], 40.0),
            factors: [1.0, 8.0, 2.0],
            ..Conversion::NONE
        };
        let outer = |a: Vector, b: Vector| -> Vec<f64> {
            a.iter().flat_map(|a| b.map(|b| a * b)).collect()
        };
        let (a, b) = ([1.0, -2.0, 0.5], [3.0, 1.0, 2.0]);
        let mut tensor = changed(conversion, Kind::Tensor, &outer(a, b));
        let expected = outer(conversion.turn.of(a), conversion.turn.of(b));
        assert!(
            tensor
                .iter()
                .zip(expected)
                .all(|(found, expected)| (found - 4.0 * expected).abs() < 1e-13)
        );
        conversion.undo(Quantity::new(Kind::Tensor, Some([0.0, 1.0, -1.0])), &mut tensor);
        assert!(tensor.iter().zip(outer(a, b)).all(|(found, first)| (found - first).abs() < 1e-13));
    }
}
