//! The quantities that a run has written.

use anyhow::Result;
use galilei_core::Named;

use crate::case::Field;
use crate::frames::Quantity;
use crate::running::Finished;
use crate::tables::{Kind, Tables};

/// The last letters of the names of the components of each kind, in OpenFOAM's order. A tensor's
/// come first, since three of them would pass for a vector.
const COMPONENTS: [(Kind, &[&str]); 3] = [
    (Kind::Tensor, &["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"]),
    (Kind::SymmetricTensor, &["xx", "xy", "xz", "yy", "yz", "zz"]),
    (Kind::Vector, &["x", "y", "z"]),
];

/// Each with its values cell after cell. Scalars such as `gradTx`, `gradTy` and `gradTz` are joined
/// into one, `gradT{x,y,z}`.
pub(super) fn results(run: &Finished, tables: &Tables) -> Result<Named<(Quantity, Vec<f64>)>> {
    let cells = run.case.mesh.cells;
    let mut fields: Vec<&Field> =
        run.fields.iter().filter(|field| !tables.uncompared_fields.has(&field.name)).collect();
    let mut found = Named::default();
    while let Some(&field) = fields.first() {
        let quantity = Quantity::of_a_field(field, tables);
        let Some((name, kind, parts)) = whole_of(field, &fields) else {
            found.set(&field.name, (quantity, field.in_cells(cells)?.values));
            fields.remove(0);
            continue;
        };
        let columns: Vec<_> =
            parts.iter().map(|part| part.in_cells(cells)).collect::<Result<_>>()?;
        let values =
            (0..cells).flat_map(|cell| columns.iter().map(move |column| column.values[cell]));
        found.set(name, (Quantity::new(kind, quantity.dimensions), values.collect()));
        fields.retain(|field| !parts.iter().any(|part| part.name == field.name));
    }
    Ok(found)
}

/// The name, the kind and the components of the quantity whose first component this is.
fn whole_of<'a>(first: &Field, all: &[&'a Field]) -> Option<(String, Kind, Vec<&'a Field>)> {
    let is_alike =
        |other: &Field| other.kind() == Kind::Scalar && other.dimensions() == first.dimensions();
    COMPONENTS.into_iter().find_map(|(kind, endings)| {
        let stem = first.name.strip_suffix(endings[0])?;
        let part = |ending| {
            all.iter().find(|it| it.name.strip_prefix(stem) == Some(ending) && is_alike(it))
        };
        let parts = endings.iter().map(|&ending| part(ending).copied()).collect::<Option<_>>()?;
        Some((format!("{stem}{{{}}}", endings.join(",")), kind, parts))
    })
}
