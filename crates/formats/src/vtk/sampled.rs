//! The fields in a VTK file, at its points or at the centres of its cells.

use galilei_core::Named;
use galilei_core::frame::AXIS_NAMES;
use galilei_core::vectors::Vector;

use super::grid::{Grid, Lattice, MOST_VALUES};
use crate::cursor::{cut, whole};
use crate::table::names;

/// An array of three components with one of these names is the velocity.
const VELOCITIES: [&str; 4] = ["velocity", "vel", "u", "v"];

/// Fields, with the place of each value.
pub struct Sampled {
    /// The places.
    pub points: Vec<Vector>,
    /// In the order in which they were asked for.
    pub fields: Vec<Vec<f64>>,
}

pub(super) fn of(grid: &Grid, names: &[&str]) -> Result<Sampled, String> {
    let points = match &grid.lattice {
        Some(lattice) if grid.points.is_empty() => lattice.points()?,
        _ => grid.points.as_chunks().0.to_vec(),
    };
    let centres = match &grid.lattice {
        Some(lattice) => lattice.centres(&points)?,
        None => centres(grid, &points)?,
    };
    let mut found = Vec::new();
    for (points, arrays) in [(centres, &grid.cell_data), (points, &grid.point_data)] {
        let (labels, columns): (Vec<_>, Vec<_>) =
            components(arrays, points.len())?.into_iter().unzip();
        let column =
            |name: &&str| Some(columns[*names::places(name, names, &labels).first()?].clone());
        if let Some(fields) = names.iter().map(column).collect() {
            return Ok(Sampled { points, fields });
        }
        found.extend(labels.iter().map(|label| cut(label)).take(20));
    }
    Err(format!(
        "it must have {}, all in its cell data or all in its point data; it has: {}",
        names.join(", "),
        found.join(", ")
    ))
}

/// The components of a vector `B` are `Bx`, `By` and `Bz`.
fn components(arrays: &Named<(Vec<f64>, bool)>, count: usize) -> Result<Named<Vec<f64>>, String> {
    let mut columns = Named::default();
    for (name, (values, _)) in arrays.iter().filter(|_| count > 0) {
        let width = values.len() / count;
        if values.len() != width * count || width == 0 {
            return Err(format!("`{}` has {} values, for {count} places", cut(name), values.len()));
        }
        if width == 1 {
            columns.set(name, values.clone());
        } else if width <= AXIS_NAMES.len() {
            let stem = if VELOCITIES.contains(&&*name.to_lowercase()) { "vel" } else { name };
            for (index, axis) in AXIS_NAMES.iter().enumerate().take(width) {
                columns.set(
                    format!("{stem}{axis}"),
                    values[index..].iter().step_by(width).copied().collect(),
                );
            }
        }
    }
    Ok(columns)
}

fn mean(points: &[Vector], corners: &[usize]) -> Result<Vector, String> {
    if corners.iter().any(|&corner| corner >= points.len()) {
        return Err("a cell has a point that the file lacks".into());
    }
    Ok([0, 1, 2].map(|axis| {
        corners.iter().map(|&corner| points[corner][axis]).sum::<f64>() / corners.len() as f64
    }))
}

fn centres(grid: &Grid, points: &[Vector]) -> Result<Vec<Vector>, String> {
    let (mut centres, mut start) = (Vec::new(), 0);
    for &end in &grid.ends {
        let corners =
            grid.connectivity.get(start..whole(end)?).ok_or("its offsets do not fit its cells")?;
        start += corners.len();
        centres.push(mean(
            points,
            &corners.iter().map(|&corner| whole(corner)).collect::<Result<Vec<_>, _>>()?,
        )?);
    }
    Ok(centres)
}

/// Every index below these counts, with x fastest.
fn indices([nx, ny, nz]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..nx * ny * nz).map(move |at| [at % nx, at / nx % ny, at / nx / ny])
}

impl Lattice {
    fn counts(&self) -> Result<[usize; 3], String> {
        let ([x, y, z], []) = self.extent.as_chunks() else {
            return Err("it does not give its dimensions".into());
        };
        let count = |[first, last]: &[f64; 2]| whole(last - first).map(|cells| cells + 1);
        let counts = [count(x)?, count(y)?, count(z)?];
        if counts.into_iter().fold(1, usize::saturating_mul) > MOST_VALUES {
            return Err(format!("it has more than the limit of {MOST_VALUES} points"));
        }
        Ok(counts)
    }

    fn points(&self) -> Result<Vec<Vector>, String> {
        let (counts, mut nodes) = (self.counts()?, self.nodes.clone());
        if nodes.is_empty() {
            for (((origin, spacing), count), first) in
                self.origin.iter().zip(&self.spacing).zip(counts).zip(self.extent.iter().step_by(2))
            {
                nodes.push(
                    (0..count).map(|index| origin + spacing * (first + index as f64)).collect(),
                );
            }
        }
        if !nodes.iter().map(Vec::len).eq(counts) {
            return Err("its coordinates do not fit its dimensions".into());
        }
        Ok(indices(counts).map(|index| [0, 1, 2].map(|axis| nodes[axis][index[axis]])).collect())
    }

    fn centres(&self, points: &[Vector]) -> Result<Vec<Vector>, String> {
        let counts @ [nx, ny, _] = self.counts()?;
        let centre = |[i, j, k]: [usize; 3]| {
            let corners = indices(counts.map(|count| count.min(2)));
            mean(
                points,
                &corners.map(|[a, b, c]| i + a + nx * (j + b + ny * (k + c))).collect::<Vec<_>>(),
            )
        };
        indices(counts.map(|count| (count - 1).max(1))).map(centre).collect()
    }
}
