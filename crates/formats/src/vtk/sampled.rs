//! The fields in a VTK file, at its points or at the centres of its cells.

use galilei_core::FieldsAt;
use galilei_core::frame::AXIS_NAMES;
use galilei_core::vectors::Vector;

use super::array::Array;
use super::grid::Grid;
use super::lattice::MISFIT;
use crate::Sought;

/// An array of three components with one of these names is the velocity.
const VELOCITIES: [&str; 4] = ["velocity", "vel", "u", "v"];
/// The array whose lowest bit marks a copy of a point or a cell that another process owns.
const GHOSTS: &str = "vtkGhostType";

/// Fields, with the place of each value.
pub struct Sampled {
    /// The places.
    pub points: Vec<Vector>,
    /// In the order in which they were asked for.
    pub fields: Vec<Vec<f64>>,
}

/// Judges a count of places before any of them is unpacked, and says if there are some to spare.
pub(super) type HasSpare<'a> = &'a dyn Fn(usize) -> Result<bool, String>;

/// One component of an array.
struct Column<'a> {
    label: String,
    array: &'a Array<'a>,
    index: usize,
    /// The components, unless the array does not fit its places.
    width: Option<usize>,
}

pub(super) fn of(grid: &Grid, sought: Sought, has_spare: HasSpare) -> Result<Sampled, String> {
    let names = sought.names;
    let (mut found, mut misfit) = (Vec::new(), None);
    for (at, arrays, what) in [
        (FieldsAt::Cells, &grid.cell_data, "cells"),
        (FieldsAt::Points, &grid.point_data, "points"),
    ] {
        if arrays.is_empty() {
            continue;
        }
        let count = place_count(grid, at)?;
        let (fitting, others): (Vec<_>, Vec<_>) =
            columns(arrays, count, sought).into_iter().partition(|column| column.width.is_some());
        let chosen: Option<Vec<_>> =
            names.iter().map(|name| find(&fitting, name, sought)).collect();
        if let Some(chosen) = chosen.filter(|_| !fitting.is_empty()) {
            let ghosts =
                has_spare(count)?.then(|| find(&fitting, GHOSTS, Sought::new(&[]))).flatten();
            let fields = chosen.iter().map(|column| column.values()).collect::<Result<_, _>>()?;
            let all = Sampled { points: places(grid, at)?, fields };
            return Ok(match ghosts {
                Some(ghosts) => without_ghosts(all, &ghosts.values()?),
                None => all,
            });
        }
        let wanted = names.iter().find_map(|name| find(&others, name, sought));
        misfit = misfit.or(wanted.map(|column| column.array.misfit(count, what)));
        found.extend(fitting.iter().chain(&others).map(|column| column.label.clone()));
    }
    Err(misfit.unwrap_or_else(|| match sought.first_absent(&found) {
        Some(name) => sought.absence(name, "array", &found),
        None => format!(
            "it must have {} all in its cell data, or all in its point data",
            names.join(", ")
        ),
    }))
}

/// The components of a vector `B` are `Bx`, `By` and `Bz`.
fn columns<'a>(arrays: &'a [Array<'a>], places: usize, sought: Sought) -> Vec<Column<'a>> {
    let mut columns = Vec::new();
    for array in arrays {
        let count = array.count().ok().filter(|&count| count > 0 && count.is_multiple_of(places));
        let width = count.map(|count| count / places).filter(|&width| width <= AXIS_NAMES.len());
        let name = &*array.name;
        match width {
            None | Some(1) => columns.push(Column { label: name.into(), array, index: 0, width }),
            Some(axes) => {
                let is_velocity = VELOCITIES.contains(&&*name.to_lowercase());
                for (index, axis) in AXIS_NAMES[..axes].iter().enumerate() {
                    let own = format!("{name}{axis}");
                    let label = if is_velocity && !sought.is_given(&own) {
                        format!("vel{axis}")
                    } else {
                        own
                    };
                    columns.push(Column { label, array, index, width });
                }
            }
        }
    }
    columns
}

/// Of two with one name, the later counts.
fn find<'a>(columns: &'a [Column<'a>], name: &str, sought: Sought) -> Option<&'a Column<'a>> {
    let labels: Vec<String> = columns.iter().map(|column| column.label.clone()).collect();
    let label = &labels[*sought.places(name, &labels).first()?];
    columns.iter().rfind(|column| column.label == *label)
}

impl Column<'_> {
    fn values(&self) -> Result<Vec<f64>, String> {
        let all = self.array.first(usize::MAX)?;
        Ok(all[self.index..].iter().step_by(self.width.unwrap_or(1)).copied().collect())
    }
}

fn without_ghosts(Sampled { points, fields }: Sampled, marks: &[f64]) -> Sampled {
    fn owned<T>(all: Vec<T>, marks: &[f64]) -> Vec<T> {
        let marked = all.into_iter().zip(marks);
        marked.filter(|(_, mark)| **mark as u8 & 1 == 0).map(|(value, _)| value).collect()
    }
    let fields = fields.into_iter().map(|field| owned(field, marks)).collect();
    Sampled { points: owned(points, marks), fields }
}

fn place_count(grid: &Grid, at: FieldsAt) -> Result<usize, String> {
    match (&grid.lattice, at) {
        (Some(lattice), FieldsAt::Cells) => lattice.cell_count(),
        (Some(lattice), _) => lattice.point_count(),
        (None, FieldsAt::Cells) => grid.ends.count(),
        (None, _) => grid.point_count(),
    }
}

fn places(grid: &Grid, at: FieldsAt) -> Result<Vec<Vector>, String> {
    let Some(lattice) = &grid.lattice else {
        if at == FieldsAt::Points {
            return grid.first_points(grid.point_count()?);
        }
        let (cells, points) = grid.cells_and_points()?;
        return Ok(cells.iter().map(|corners| mean(&points, corners)).collect());
    };
    let points = match grid.point_count()? {
        0 => lattice.points()?,
        listed if listed >= lattice.point_count()? => grid.first_points(lattice.point_count()?)?,
        _ => return Err(MISFIT.into()),
    };
    if at == FieldsAt::Points {
        return Ok(points);
    }
    Ok(lattice.cells()?.map(|corners| mean(&points, &corners)).collect())
}

fn mean(points: &[Vector], corners: &[usize]) -> Vector {
    [0, 1, 2].map(|axis| {
        corners.iter().map(|&corner| points[corner][axis]).sum::<f64>() / corners.len() as f64
    })
}
