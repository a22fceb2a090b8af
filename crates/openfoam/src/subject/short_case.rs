//! A case that is run for a few steps, and what such a run gives.

use std::fmt;
use std::sync::Arc;

use galilei_checker::judge::{AnyCase, AnyState};
use galilei_core::Named;
use galilei_core::digits::brief;
use galilei_core::text::printable;

use crate::case::Case;
use crate::frames::Transformed;
use crate::running::Finished;

#[derive(Clone, PartialEq)]
pub(crate) struct ShortCase {
    pub(crate) files: Arc<Case>,
    pub(crate) steps: usize,
}

#[derive(Clone)]
pub(crate) struct Written {
    /// In the axes, units and numbering of the original frame, with each cell's components in a row.
    pub(super) fields: Named<Vec<f64>>,
    /// The run as it was in its own frame.
    pub(crate) finished: Arc<Finished>,
}

impl PartialEq for Written {
    fn eq(&self, other: &Self) -> bool {
        self.fields == other.fields
    }
}

impl AnyState for Written {
    fn fields(&self) -> &Named<Vec<f64>> {
        &self.fields
    }

    fn fields_mut(&mut self) -> &mut Named<Vec<f64>> {
        &mut self.fields
    }
}

impl AnyCase for ShortCase {
    type Problem = Transformed;
    type State = Written;

    fn steps(&self) -> usize {
        self.steps
    }

    fn points(&self) -> usize {
        self.files.mesh.cells
    }

    fn name_point(&self, state: &Written, field: &str, index: usize) -> String {
        let components = state.fields[field].len() / self.points();
        let cell = index / components;
        let (centre, patches) = self.files.mesh.whereabouts(cell);
        let mut words = format!("cell {cell} at ({})", centre.map(brief).join(", "));
        if !patches.is_empty() {
            words += &format!(", beside `{}`", patches.join("`, `"));
        }
        printable(&words)
    }
}

impl fmt::Display for ShortCase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} cells, {} steps", self.points(), self.steps)
    }
}
