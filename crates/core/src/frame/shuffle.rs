//! Random orders that never change, since a saved case holds only their seed.

use serde::{Deserialize, Serialize};

/// What a renumbering shuffles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Numbering {
    /// The points of a mesh, or particles.
    Points,
    /// The cells.
    Cells,
    /// The faces of each part of the boundary, and which point each starts from.
    Faces,
    /// The points within each cell.
    Corners,
}

/// A renumbering.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shuffle {
    /// It fixes every order.
    pub seed: u64,
    /// What is shuffled.
    pub of: Vec<Numbering>,
    /// Whether it undoes the shuffle of that seed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_undone: bool,
}

impl Shuffle {
    /// Shuffles these.
    pub fn new(seed: u64, of: impl IntoIterator<Item = Numbering>) -> Self {
        Self { seed, of: of.into_iter().collect(), is_undone: false }
    }

    /// For each new index the old one, if it shuffles these. `list` tells lists of one sort apart.
    pub(crate) fn order(&self, of: Numbering, list: usize, count: usize) -> Option<Vec<usize>> {
        let mut draws = self.draws(of, list)?;
        let mut order: Vec<usize> = (0..count).collect();
        for last in (1..count).rev() {
            order.swap(last, draws.below(last + 1));
        }
        Some(if self.is_undone { inverse(&order) } else { order })
    }

    pub(crate) fn draws(&self, of: Numbering, list: usize) -> Option<Draws> {
        self.of.contains(&of).then(|| Draws::new(self.seed, 4 * list as u64 + of as u64))
    }
}

pub(crate) fn inverse(order: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; order.len()];
    order.iter().enumerate().for_each(|(new, &old)| inverse[old] = new);
    inverse
}

/// Puts values in an order, if there are as many as it has.
pub(crate) fn arrange<T: Copy>(values: &mut Vec<T>, order: &[usize]) {
    if values.len() == order.len() {
        *values = order.iter().map(|&old| values[old]).collect();
    }
}

/// SplitMix64 (Steele, Lea and Flood). A library's generator may change from release to release.
pub(crate) struct Draws(u64);

impl Draws {
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        Self(Self(seed).next() ^ Self(!stream).next())
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        (self.next() % count as u64) as usize
    }

    /// From −1 to 1.
    pub(crate) fn signed(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
