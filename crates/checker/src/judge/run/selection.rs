//! Which symmetries a check takes on.

use galilei_core::Symmetry;

use crate::judge::verdict::Deciding;
use crate::settings::{CheckError, needs_refinement};

/// The symmetries that the settings select.
pub struct Selection {
    /// Those of all shards.
    pub(crate) all: Vec<Symmetry>,
    /// Those of this shard, which may be none.
    pub(crate) shard: Vec<Symmetry>,
    /// Those that a quick check leaves out, since their claims need refinement.
    pub(crate) left_out: Vec<Symmetry>,
}

pub fn select(subject: &impl Deciding) -> Result<Selection, CheckError> {
    let settings = subject.settings();
    let mut symmetries = subject.symmetries();
    if let Some(only) = &settings.only {
        symmetries.retain(|symmetry| only.contains(symmetry));
    }
    if symmetries.is_empty() {
        return Err(CheckError::Invalid("no symmetry is selected".into()));
    }
    let (left_out, all): (Vec<_>, Vec<_>) = symmetries
        .into_iter()
        .partition(|&symmetry| settings.quick && takes_finer_grids(subject, symmetry));
    if all.is_empty() {
        return Err(CheckError::Invalid(
            "every selected claim needs refinement, which a quick check leaves out".into(),
        ));
    }
    let [index, count] = settings.shard.unwrap_or([1, 1]);
    let shard = all.iter().copied().skip(index - 1).step_by(count).collect();
    Ok(Selection { all, shard, left_out })
}

/// Whether deciding its claim may take more runs than a quick check has.
pub(super) fn takes_finer_grids(subject: &impl Deciding, symmetry: Symmetry) -> bool {
    subject.refiner().is_some() && needs_refinement(subject.settings().claim(symmetry))
}
