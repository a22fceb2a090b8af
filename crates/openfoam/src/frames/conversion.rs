//! A change of axes, origin and units, applied to numbers.

use galilei_core::Transform;
use galilei_core::frame::Turn;
use galilei_core::vectors::{Vector, dot, padded};

use crate::tables::Kind;

/// In the order of OpenFOAM's dimensions.
pub(crate) const UNITS: [&str; 3] = ["mass", "length", "time"];
const LENGTH: [f64; 3] = [0.0, 1.0, 0.0];
/// Where each of a tensor's nine components is among the six of a symmetric one, and back.
const FROM_SYMMETRIC: [usize; 9] = [0, 1, 2, 1, 3, 4, 2, 4, 5];
const TO_SYMMETRIC: [usize; 6] = [0, 1, 2, 4, 5, 8];

/// A position is rescaled, then turned, then shifted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conversion {
    pub(crate) factors: [f64; 3],
    pub(crate) turn: Turn,
    pub(crate) shift: Vector,
}

impl Conversion {
    pub(crate) const NONE: Self = Self { factors: [1.0; 3], turn: Turn::NONE, shift: [0.0; 3] };

    /// For a transformation of one part, as all of a case's are.
    pub(crate) fn of(frame: &Transform) -> Self {
        let change = frame.change();
        Self {
            factors: UNITS.map(|unit| change.factors.of_unit(unit)),
            turn: change.turn,
            shift: change.shift,
        }
    }

    pub(crate) fn rescales(&self) -> bool {
        self.factors != Self::NONE.factors
    }

    pub(crate) fn turns(&self) -> bool {
        self.turn != Turn::NONE
    }

    pub(crate) fn factor(&self, dimensions: [f64; 3]) -> f64 {
        (0..3).map(|unit| self.factors[unit].powf(dimensions[unit])).product()
    }

    /// Changes values of one kind that stand in a row.
    pub(crate) fn apply(&self, kind: Kind, dimensions: [f64; 3], values: &mut [f64]) {
        let factor = self.factor(if kind == Kind::Position { LENGTH } else { dimensions });
        self.turn_and_scale(kind, factor, values, |vector| self.turn.of(vector));
        if kind == Kind::Position {
            values
                .iter_mut()
                .zip(self.shift.iter().cycle())
                .for_each(|(value, shift)| *value += shift);
        }
    }

    /// Takes the values of a field back.
    pub(crate) fn undo(&self, kind: Kind, dimensions: [f64; 3], values: &mut [f64]) {
        let columns =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| self.turn.of(axis));
        let back = |vector| columns.map(|column| dot(column, vector));
        self.turn_and_scale(kind, 1.0 / self.factor(dimensions), values, back);
    }

    fn turn_and_scale(
        &self,
        kind: Kind,
        factor: f64,
        values: &mut [f64],
        turn: impl Fn(Vector) -> Vector,
    ) {
        let sign = if kind == Kind::Pseudovector { self.turn.determinant() } else { 1.0 };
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
            value.iter_mut().for_each(|component| *component *= sign * factor);
        }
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
        conversion.apply(kind, [0.0, 1.0, -1.0], &mut values);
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
        conversion.undo(Kind::Tensor, [0.0, 1.0, -1.0], &mut tensor);
        assert!(tensor.iter().zip(outer(a, b)).all(|(found, first)| (found - first).abs() < 1e-13));
    }
}
