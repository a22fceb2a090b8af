//! What both formats hold.

use std::collections::BTreeMap;

use galilei_core::{Elements, Named};

use crate::cursor::{Binary, whole};

/// The arrays in which meshio, Gmsh and others keep the group of each cell, the likeliest first.
const GROUP_ARRAYS: [&str; 4] = ["gmsh:physical", "CellEntityIds", "medit:ref", "cell_tags"];
/// An array of more values than this is refused before it is unpacked.
pub(super) const MOST_VALUES: usize = 10 * galilei_core::MOST_CELLS;

#[derive(Default)]
pub(crate) struct Grid {
    /// Three coordinates each.
    pub(super) points: Vec<f64>,
    pub(super) connectivity: Vec<f64>,
    /// Where each cell ends in the connectivity.
    pub(super) ends: Vec<f64>,
    pub(super) types: Vec<f64>,
    /// Each with whether it holds integers.
    pub(super) cell_data: Named<(Vec<f64>, bool)>,
    pub(super) point_data: Named<(Vec<f64>, bool)>,
    /// In place of cells, if the points are in rows.
    pub(super) lattice: Option<Lattice>,
}

/// Points in rows, with x fastest. Where they are is in `Grid::points`, or in `nodes`, or else
/// follows from the origin and the spacing.
#[derive(Default)]
pub(super) struct Lattice {
    /// The first and the last index along each axis.
    pub(super) extent: Vec<f64>,
    pub(super) origin: Vec<f64>,
    pub(super) spacing: Vec<f64>,
    pub(super) nodes: Vec<Vec<f64>>,
}

pub(super) fn binary_type(name: &str) -> Result<Binary, String> {
    Ok(match name.to_ascii_lowercase().trim_start_matches("vtktype") {
        "float" | "float32" => Binary::Float(4),
        "double" | "float64" => Binary::Float(8),
        "char" | "int8" => Binary::Signed(1),
        "short" | "int16" => Binary::Signed(2),
        "int" | "int32" | "vtkidtype" => Binary::Signed(4),
        "long" | "int64" => Binary::Signed(8),
        "unsigned_char" | "uint8" => Binary::Unsigned(1),
        "unsigned_short" | "uint16" => Binary::Unsigned(2),
        "unsigned_int" | "uint32" => Binary::Unsigned(4),
        "unsigned_long" | "uint64" => Binary::Unsigned(8),
        _ => return Err(format!("it has an array of the type `{}`", crate::cursor::cut(name))),
    })
}

/// The dimension of a type of cell, and its points in the order of Galilei's shapes.
fn cell_type(number: f64, points: usize) -> Result<(usize, &'static [usize]), String> {
    const IN_ORDER: [usize; 8] = [0, 1, 2, 3, 4, 5, 6, 7];
    Ok(match (whole(number)?, points) {
        (1 | 2 | 4, _) => (0, &[]),
        (3, 2) => (1, &IN_ORDER[..2]),
        (5 | 7, 3) | (7 | 9, 4) => (2, &IN_ORDER[..points]),
        (8, 4) => (2, &[0, 1, 3, 2]),
        (11, 8) => (3, &[0, 1, 3, 2, 4, 5, 7, 6]),
        (10, 4) | (12, 8) | (13, 6) | (14, 5) => (3, &IN_ORDER[..points]),
        _ => {
            return Err(format!(
                "it has a cell of type {number} with {points} points. Only first-order triangles, quads, \
                 tetrahedra, pyramids, wedges and hexahedra are read"
            ));
        }
    })
}

impl Grid {
    pub(crate) fn elements(self) -> Result<Elements, String> {
        if self.lattice.is_some() {
            return Err("it holds a structured grid; save it as an unstructured grid".into());
        }
        if self.ends.len() != self.types.len() {
            return Err(format!(
                "it has {} cells, and {} types",
                self.ends.len(),
                self.types.len()
            ));
        }
        let mut elements =
            Elements { points: self.points.as_chunks().0.to_vec(), ..Elements::default() };
        let (labels, mut groups, mut start) = (self.labels(), BTreeMap::<_, Vec<usize>>::new(), 0);
        for (cell, (&end, &kind)) in self.ends.iter().zip(&self.types).enumerate() {
            let points = self
                .connectivity
                .get(start..whole(end)?)
                .ok_or("its offsets do not fit its cells")?;
            start += points.len();
            let (dimension, order) = cell_type(kind, points.len())?;
            let Some(list) =
                dimension.checked_sub(1).map(|index| &mut elements.by_dimension[index])
            else {
                continue;
            };
            if let Some(&label) = labels.get(cell).filter(|_| dimension < 3) {
                groups.entry((dimension, label as i64)).or_default().push(list.len());
            }
            list.push(
                order.iter().map(|&corner| whole(points[corner])).collect::<Result<Vec<_>, _>>()?,
            );
        }
        elements.groups = groups
            .into_iter()
            .map(|((dimension, label), members)| (label.to_string(), dimension, members))
            .collect();
        Ok(elements)
    }

    /// VTK has no names for groups, so they go by the numbers in an array of integers.
    fn labels(&self) -> &[f64] {
        let known = GROUP_ARRAYS.into_iter().find_map(|name| self.cell_data.get(name));
        let found = known.or(self
            .cell_data
            .values()
            .find(|(values, are_integers)| *are_integers && values.len() == self.types.len()));
        found.map_or(&[], |(values, _)| values)
    }
}
