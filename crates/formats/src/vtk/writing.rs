use std::fmt::{Display, Write};

use galilei_core::{Cells, FieldsAt, Named, State};
use quick_xml::escape::escape;

const START: &str = "<?xml version=\"1.0\"?>\n<!-- Written by Galilei -->\n";

/// The mesh or the particles of a state, with these arrays at its values' places, as text.
pub fn vtu(state: &State, arrays: &Named<Vec<f64>>) -> String {
    let positions = state.particles.as_ref().map_or(&[][..], |particles| &particles.positions);
    let vertices: Cells = (0..positions.len()).map(|particle| [particle]).collect();
    let (points, cells) =
        state.mesh.as_ref().map_or((positions, &vertices), |mesh| (&mesh.points, &mesh.cells));
    let is_flat = state.mesh.as_ref().is_some_and(|mesh| mesh.dimensions == 2);
    let kind = |cell: &[usize]| match cell.len() {
        1 => 1,
        3 => 5,
        4 if is_flat => 9,
        4 => 10,
        5 => 14,
        6 => 13,
        _ => 12,
    };
    let ends = cells.iter().scan(0, |end, cell| {
        *end += cell.len();
        Some(*end)
    });
    let is_in_cells = state.mesh.as_ref().is_some_and(|mesh| mesh.fields_at == FieldsAt::Cells);
    let place = if is_in_cells { "CellData" } else { "PointData" };
    let data: String = arrays
        .iter()
        .map(|(name, values)| array("Float64", name, 1, values.iter().map(|v| format!("{v:e}"))))
        .collect();
    format!(
        "{START}<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n\
         <UnstructuredGrid><Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n\
         <Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n<{place}>\n{data}</{place}>\n\
         </Piece></UnstructuredGrid>\n</VTKFile>\n",
        points.len(),
        cells.len(),
        array("Float64", "Points", 3, points.as_flattened().iter().map(|x| format!("{x:e}"))),
        array("Int64", "connectivity", 1, cells.iter().flatten()),
        array("Int64", "offsets", 1, ends),
        array("UInt8", "types", 1, cells.iter().map(kind)),
    )
}

/// Whether [`vtu`] wrote a file.
pub fn is_our_vtu(bytes: &[u8]) -> bool {
    bytes.starts_with(START.as_bytes())
}

fn array(
    kind: &str,
    name: &str,
    components: usize,
    values: impl Iterator<Item = impl Display>,
) -> String {
    let mut text = format!(
        "<DataArray type=\"{kind}\" Name=\"{}\" NumberOfComponents=\"{components}\" format=\"ascii\">\n",
        escape(name)
    );
    for value in values {
        write!(text, "{value} ").expect("writing to a string cannot fail");
    }
    text + "\n</DataArray>\n"
}
