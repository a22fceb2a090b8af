//! How far apart two values may be in a sound solver.

use crate::record::{Kind, Record};

/// Sums in another order move a value by less than this part of it. A wider margin would let a
/// wrong value match some other one by chance, among a million.
const DOUBLE_MARGIN: f64 = 1e-10;
const SINGLE_MARGIN: f64 = 1e-5;
/// A difference of nearly equal numbers carries their round-off, from all that made them.
const ROUNDINGS: f64 = 32.0;

#[derive(Clone, Copy)]
pub(crate) struct Noise {
    pub(crate) relative: f64,
    absolute: f64,
}

impl Noise {
    /// In the results of an operation. `tolerance` is below the defect that is looked for.
    pub(crate) fn of(record: &Record, operation: usize, tolerance: f64) -> Self {
        let (margin, epsilon) = match record.site_of(operation).is_single {
            true => (SINGLE_MARGIN, f32::EPSILON.into()),
            false => (DOUBLE_MARGIN, f64::EPSILON),
        };
        let finite = record.operands_of(operation).iter().filter(|value| value.is_finite());
        let largest = match record.operations[operation].kind {
            Kind::Sum | Kind::Comparison => finite.fold(0.0, |most, value| value.abs().max(most)),
            // A transform, a solver of equations or a total adds up its operands.
            Kind::Function if record.operands_of(operation).len() > 2 => {
                finite.fold(0.0, |most, value| value.abs().max(most))
            }
            _ => 0.0,
        };
        Self { relative: margin.min(tolerance), absolute: ROUNDINGS * epsilon * largest }
    }

    pub(crate) fn at(self, value: f64) -> f64 {
        self.relative * value.abs() + self.absolute
    }

    /// With the round-off of one more number of this size.
    pub(crate) fn beside(self, size: f64) -> Self {
        Self { absolute: self.absolute + ROUNDINGS * f64::EPSILON * size.abs(), ..self }
    }
}
