//! The points and the cells of an image, or of a rectilinear or structured grid.

use galilei_core::vectors::Vector;

use super::array::Array;
use crate::cursor::whole;

pub(super) const MISFIT: &str = "its coordinates do not fit its dimensions";

/// Points in rows, with x fastest. Where they are is in `Grid::points`, or in `nodes`, or else
/// follows from the origin and the spacing.
#[derive(Default)]
pub(super) struct Lattice<'a> {
    /// The first and the last index along each axis.
    pub(super) extent: Vec<f64>,
    pub(super) origin: Vec<f64>,
    pub(super) spacing: Vec<f64>,
    pub(super) nodes: Vec<Array<'a>>,
}

/// Every index below these counts, with x fastest.
fn indices([nx, ny, nz]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..nx * ny * nz).map(move |at| [at % nx, at / nx % ny, at / nx / ny])
}

/// A flat axis has one point, and one layer of cells.
fn cells_between(points: [usize; 3]) -> [usize; 3] {
    points.map(|count| (count - 1).max(1))
}

impl Lattice<'_> {
    fn counts(&self) -> Result<[usize; 3], String> {
        let ([x, y, z], []) = self.extent.as_chunks() else {
            return Err("it does not give its dimensions".into());
        };
        let count = |[first, last]: &[f64; 2]| whole(last - first).map(|cells| cells + 1);
        Ok([count(x)?, count(y)?, count(z)?])
    }

    pub(super) fn point_count(&self) -> Result<usize, String> {
        Ok(self.counts()?.into_iter().fold(1, usize::saturating_mul))
    }

    pub(super) fn cell_count(&self) -> Result<usize, String> {
        Ok(cells_between(self.counts()?).into_iter().fold(1, usize::saturating_mul))
    }

    pub(super) fn points(&self) -> Result<Vec<Vector>, String> {
        let counts = self.counts()?;
        let along = |axis: usize| -> Result<Vec<f64>, String> {
            match (&self.nodes[..], self.origin.get(axis).zip(self.spacing.get(axis))) {
                ([], Some((origin, spacing))) => {
                    let node = |index| origin + spacing * (self.extent[2 * axis] + index as f64);
                    Ok((0..counts[axis]).map(node).collect())
                }
                (nodes @ [_, _, _], _) if nodes[axis].count()? == counts[axis] => {
                    Ok(nodes[axis].first(counts[axis])?.into())
                }
                _ => Err(MISFIT.into()),
            }
        };
        let nodes = [along(0)?, along(1)?, along(2)?];
        Ok(indices(counts).map(|index| [0, 1, 2].map(|axis| nodes[axis][index[axis]])).collect())
    }

    /// The corners of each cell.
    pub(super) fn cells(&self) -> Result<impl Iterator<Item = Vec<usize>>, String> {
        let counts @ [nx, ny, _] = self.counts()?;
        Ok(indices(cells_between(counts)).map(move |[i, j, k]| {
            let corners = indices(counts.map(|count| count.min(2)));
            corners.map(|[a, b, c]| i + a + nx * (j + b + ny * (k + c))).collect()
        }))
    }
}
