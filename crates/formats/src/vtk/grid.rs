//! What both formats hold.

use galilei_core::Cells;
use galilei_core::vectors::{Vector, padded};

use super::array::Array;
use super::lattice::Lattice;
use crate::cursor::whole;

#[derive(Default)]
pub(crate) struct Grid<'a> {
    pub(super) points: Array<'a>,
    pub(super) connectivity: Array<'a>,
    /// Where each cell ends in the connectivity.
    pub(super) ends: Array<'a>,
    pub(super) types: Array<'a>,
    pub(super) cell_data: Vec<Array<'a>>,
    pub(super) point_data: Vec<Array<'a>>,
    /// In place of cells, if the points are in rows.
    pub(super) lattice: Option<Lattice<'a>>,
}

impl Grid<'_> {
    /// Some writers leave out z.
    fn coordinates(&self) -> usize {
        if self.points.components == 2 { 2 } else { 3 }
    }

    /// How many points are listed.
    pub(super) fn point_count(&self) -> Result<usize, String> {
        Ok(self.points.count()? / self.coordinates())
    }

    pub(super) fn first_points(&self, most: usize) -> Result<Vec<Vector>, String> {
        let width = self.coordinates();
        Ok(self.points.first(width * most)?.chunks_exact(width).map(padded).collect())
    }

    /// The listed cells, and the points up to the last that they use.
    pub(super) fn cells_and_points(&self) -> Result<(Cells, Vec<Vector>), String> {
        let ends = self.ends.first(usize::MAX)?;
        let connectivity = self.connectivity.first(whole(*ends.last().unwrap_or(&0.0))?)?;
        let (mut cells, mut start, mut used) = (Cells::default(), 0, 0);
        for &end in ends.iter() {
            let corners =
                connectivity.get(start..whole(end)?).ok_or("its offsets do not fit its cells")?;
            start += corners.len();
            for &corner in corners {
                used = used.max(whole(corner)? + 1);
            }
            cells.push(corners.iter().map(|&corner| corner as usize));
        }
        if used > self.point_count()? {
            return Err("a cell has a point that the file lacks".into());
        }
        Ok((cells, self.first_points(used)?))
    }
}
