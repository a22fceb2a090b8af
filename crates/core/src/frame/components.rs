//! How the components of vectors and tensors mix under a turn.

use super::Turn;
use crate::equation::{Kind, Quantity};

/// The component along other axes of the same vector or tensor: the nth of one kind goes with the
/// nth of the other.
pub fn partner<'a>(table: &'a [Quantity], of: &Quantity, axes: &[usize]) -> Option<&'a Quantity> {
    let like =
        |kind: Kind| table.iter().filter(move |other| other.kind.along(&other.kind.axes()) == kind);
    let place = like(of.kind.along(&of.kind.axes())).position(|other| other.name == of.name)?;
    like(of.kind.along(axes)).nth(place)
}

/// The old quantities that make up a new one, each with its weight. Nothing, if the table lacks one.
pub(crate) fn sources<'a>(
    turn: &Turn,
    table: &'a [Quantity],
    quantity: &'a Quantity,
) -> Option<Vec<(&'a str, f64)>> {
    let sign = if matches!(quantity.kind, Kind::Axial(_)) { turn.determinant() } else { 1.0 };
    let mut terms = vec![(Vec::new(), sign)];
    for axis in quantity.kind.axes() {
        let mut longer = Vec::new();
        for (axes, weight) in &terms {
            for (old, its_weight) in turn.sources(axis) {
                longer.push(([&axes[..], &[old]].concat(), weight * its_weight));
            }
        }
        terms = longer;
    }
    let named =
        |(axes, weight): (Vec<usize>, f64)| Some((&*partner(table, quantity, &axes)?.name, weight));
    terms.into_iter().map(named).collect()
}
