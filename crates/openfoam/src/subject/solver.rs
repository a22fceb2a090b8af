//! What all the runs of one check share.

use std::collections::BTreeSet;
use std::path::Path;

use galilei_checker::judge::Budget;
use galilei_checker::{Settings, Symmetry, Transform};

use crate::running::{Purpose, Runner};
use crate::tables::Tables;

#[derive(Clone)]
pub(crate) struct CaseSolver<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) budget: Budget,
    pub(crate) runner: &'a Runner,
    pub(crate) steps: usize,
    pub(crate) purpose: Purpose,
    pub(crate) tables: &'a Tables,
    /// The paths of the obstacles that the solver was seen not to read.
    pub(crate) unread: &'a BTreeSet<String>,
    pub(crate) planned: &'a [Planned],
    /// Where both frames of each failure are saved, in a folder named after its symmetry and this suffix.
    pub(crate) saved: &'a Path,
    pub(crate) suffix: &'a str,
}

/// The frames in which a symmetry is tried.
#[derive(Clone)]
pub(crate) struct Planned {
    pub(crate) symmetry: Symmetry,
    /// Or why there are none.
    pub(crate) frames: Result<Vec<Transform>, String>,
}
