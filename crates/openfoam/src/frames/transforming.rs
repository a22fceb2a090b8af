//! What all parts of a case are changed with, and what stands in the way.

use galilei_core::text::printable;
use galilei_core::{Named, Symmetry};

use super::conversion::Conversion;
use super::numbering::Numbering;
use super::obstacle::Obstacle;
use crate::case::{Case, Data};
use crate::tables::Tables;

pub(super) struct Transforming<'a> {
    pub(super) original: &'a Case,
    pub(super) symmetry: Symmetry,
    pub(super) conversion: Conversion,
    pub(super) numbering: Option<Numbering>,
    pub(super) tables: &'a Tables,
    /// The files of data that are done, by their new paths.
    pub(super) data: Named<Data>,
    pub(super) obstacles: Vec<Obstacle>,
}

impl Transforming<'_> {
    pub(super) fn stop_at(&mut self, path: &str, words: &str) {
        let obstacle = Obstacle { path: path.into(), words: printable(words) };
        if !self.obstacles.contains(&obstacle) {
            self.obstacles.push(obstacle);
        }
    }
}
