//! What all the runs of one check share.

use std::path::Path;

use galilei_checker::judge::Budget;
use galilei_checker::{LeftOut, Settings, Symmetry, Transform};

use crate::running::Runner;
use crate::tables::Tables;

#[derive(Clone)]
pub(crate) struct CaseSolver<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) budget: Budget,
    pub(crate) runner: &'a Runner,
    pub(crate) tables: &'a Tables,
    pub(crate) planned: &'a [Planned],
    pub(crate) left_out: &'a [LeftOut],
    /// Where both frames of each failure are saved.
    pub(crate) saved: &'a Path,
}

/// The frames in which a symmetry is tried.
pub(crate) struct Planned {
    pub(crate) symmetry: Symmetry,
    /// Or why there are none.
    pub(crate) frames: Result<Vec<Transform>, String>,
}
