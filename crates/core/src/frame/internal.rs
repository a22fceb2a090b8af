//! The changes that mix fields with each other, and leave space and time alone.

use std::mem::take;

use crate::equation::{Quantity, complex_fields, names_of_parts};
use crate::named::Named;

/// Two fields trade their values. Complex ones trade both parts.
pub(super) fn exchange(
    table: &[Quantity],
    [first, second]: &[String; 2],
    fields: &mut Named<Vec<f64>>,
) {
    if complex_fields(table).any(|name| name == first) {
        for (first, second) in names_of_parts(first).iter().zip(&names_of_parts(second)) {
            trade(first, second, fields);
        }
    } else {
        trade(first, second, fields);
    }
}

fn trade(first: &str, second: &str, fields: &mut Named<Vec<f64>>) {
    if first != second && fields.get(first).is_some() && fields.get(second).is_some() {
        let values = take(&mut fields[first]);
        fields[first] = std::mem::replace(&mut fields[second], values);
    }
}

/// Multiplies every complex field by e^{iθ}.
pub(super) fn turn_phases(table: &[Quantity], degrees: f64, fields: &mut Named<Vec<f64>>) {
    let (mut sin, mut cos) = degrees.to_radians().sin_cos();
    // Whole quarter turns must round nothing.
    if degrees % 90.0 == 0.0 {
        (sin, cos) = (sin.round(), cos.round());
    }
    for [real, imaginary] in complex_fields(table).map(names_of_parts) {
        let (Some(re), Some(im)) = (fields.get(&real), fields.get(&imaginary)) else { continue };
        // Adding zero keeps a value of 0 at an end from being sent as −0.
        let turned = re
            .iter()
            .zip(im)
            .map(|(re, im)| (cos * re - sin * im + 0.0, sin * re + cos * im + 0.0));
        (fields[&real], fields[&imaginary]) = turned.unzip();
    }
}
