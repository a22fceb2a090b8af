//! The cells of a VTK file, and their groups.

use std::borrow::Cow;
use std::collections::BTreeMap;

use galilei_core::{Elements, MOST_CELLS};

use super::array::Array;
use super::grid::Grid;
use crate::cursor::whole;

/// The arrays in which meshio, Gmsh and others keep the group of each cell, the likeliest first.
const GROUP_ARRAYS: [&str; 4] = ["gmsh:physical", "CellEntityIds", "medit:ref", "cell_tags"];
/// A file may list faces and edges among its cells, and hexahedra have three of each apiece.
const MOST_LISTED: usize = 7 * MOST_CELLS;
/// Those of a tensor, which is the most that a writer could have forgotten to declare.
const MOST_COMPONENTS: usize = 9;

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

pub(super) fn elements(grid: &Grid) -> Result<Elements, String> {
    if grid.lattice.is_some() {
        return Err("it holds a structured grid; save it as an unstructured grid".into());
    }
    let (count, types) = (grid.ends.count()?, grid.types.count()?);
    if count != types {
        return Err(format!("it has {count} cells, and {types} types"));
    }
    if count > MOST_LISTED {
        return Err(format!("it has {count} cells; the most is {MOST_CELLS}"));
    }
    let (labels, types) = (labels(&grid.cell_data, count)?, grid.types.first(count)?);
    let (cells, points) = grid.cells_and_points()?;
    let mut elements = Elements { points, ..Elements::default() };
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (cell, (points, &kind)) in cells.iter().zip(types.iter()).enumerate() {
        let (dimension, order) = cell_type(kind, points.len())?;
        let Some(list) = dimension.checked_sub(1).map(|index| &mut elements.by_dimension[index])
        else {
            continue;
        };
        if let Some(&label) = labels.get(cell).filter(|_| dimension < 3) {
            groups.entry((dimension, label as i64)).or_default().push(list.len());
        }
        list.push(order.iter().map(|&corner| points[corner]));
    }
    elements.groups = groups
        .into_iter()
        .map(|((dimension, label), members)| (label.to_string(), dimension, members))
        .collect();
    Ok(elements)
}

/// VTK has no names for groups, so they go by the numbers in an array of integers.
fn labels<'a>(arrays: &'a [Array], cells: usize) -> Result<Cow<'a, [f64]>, String> {
    let named = |name| arrays.iter().rfind(|array| array.name == name);
    // VTK keeps its own records in such arrays as `vtkGhostType` and `vtkOriginalCellIds`.
    let own = || arrays.iter().filter(|array| !array.name.starts_with("vtk"));
    let integers = || own().filter(|array| array.may_be_groups && array.components == 1);
    let known = GROUP_ARRAYS.into_iter().find_map(named);
    if let Some(array) = known.or_else(|| integers().find(|array| array.count() == Ok(cells))) {
        return array.first(cells);
    }
    match integers().find(|array| array.count().is_ok_and(|own| own > MOST_COMPONENTS * cells)) {
        Some(array) => {
            Err(format!("{}, so it cannot give their groups", array.misfit(cells, "cells")))
        }
        None => Ok(Cow::default()),
    }
}
