use std::ops::{Index, IndexMut};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Cells or faces, each as the indices of its points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cells {
    /// Where each ends in `points`.
    ends: Vec<usize>,
    points: Vec<usize>,
}

impl Cells {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Each in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        (0..self.len()).map(|cell| &self[cell])
    }

    /// Adds one.
    pub fn push(&mut self, points: impl IntoIterator<Item = usize>) {
        self.points.extend(points);
        self.ends.push(self.points.len());
    }

    /// The points of them all, end to end.
    pub(crate) fn points(&self) -> &[usize] {
        &self.points
    }

    pub(crate) fn points_mut(&mut self) -> &mut [usize] {
        &mut self.points
    }

    /// Those of these indices, in that order.
    pub(crate) fn chosen(&self, indices: &[usize]) -> Self {
        indices.iter().map(|&cell| &self[cell]).collect()
    }

    fn range(&self, cell: usize) -> std::ops::Range<usize> {
        cell.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[cell]
    }
}

impl Index<usize> for Cells {
    type Output = [usize];

    fn index(&self, cell: usize) -> &[usize] {
        &self.points[self.range(cell)]
    }
}

impl IndexMut<usize> for Cells {
    fn index_mut(&mut self, cell: usize) -> &mut [usize] {
        let range = self.range(cell);
        &mut self.points[range]
    }
}

impl<T: AsRef<[usize]>> FromIterator<T> for Cells {
    fn from_iter<I: IntoIterator<Item = T>>(each: I) -> Self {
        let mut cells = Self::default();
        each.into_iter().for_each(|cell| cells.push(cell.as_ref().iter().copied()));
        cells
    }
}

impl Serialize for Cells {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<Vec<usize>>::deserialize(deserializer)?.into_iter().collect())
    }
}

/// Puts the corners of one cell in another order.
pub(crate) fn reorder(corners: &mut [usize], order: &[usize]) {
    let mut before = [0; 8];
    before[..corners.len()].copy_from_slice(corners);
    corners.iter_mut().zip(order).for_each(|(corner, &from)| *corner = before[from]);
}
