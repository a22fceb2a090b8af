use galilei_core::Symmetry;

use crate::judge::findings::{Finding, Row};

/// What a check is doing, for whoever waits for it.
pub enum Progress<'a> {
    /// About this many more solver calls will screen every symmetry.
    Planned(usize),
    /// It starts on a stage of one symmetry: "screening", "refining" or "shrinking".
    Started(&'static str, Symmetry),
    /// What is known of a symmetry so far. A violation is refined later.
    Known(&'a Finding),
    /// A configuration of a matrix has been checked. More may be added to confirm a failure.
    Configuration { row: &'a Row<'a>, done: usize, planned: usize },
}

/// Is told of progress, from any of the check's threads.
pub type Observer<'a> = &'a (dyn Fn(Progress) + Sync);
