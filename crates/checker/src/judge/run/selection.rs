//! Which symmetries a check takes on.

use galilei_core::Symmetry;

use crate::judge::verdict::{Deciding, LeftOut};
use crate::settings::{CheckError, needs_refinement};

/// The symmetries that the settings select.
pub struct Selection {
    /// Those of all shards.
    pub(crate) all: Vec<Symmetry>,
    /// Those of this shard, which may be none.
    pub(crate) shard: Vec<Symmetry>,
    /// Those that the user may have wanted too.
    pub(crate) left_out: Vec<LeftOut>,
}

pub fn select(subject: &impl Deciding) -> Result<Selection, CheckError> {
    let settings = subject.settings();
    let (mut symmetries, mut left_out) = (subject.symmetries(), subject.left_out());
    if let Some(only) = &settings.only {
        left_out.retain(|left| only.contains(&left.symmetry));
        for &symmetry in symmetries.iter().filter(|symmetry| !only.contains(symmetry)) {
            if settings
                .stated_claim(symmetry)
                .is_some_and(|claim| claim != settings.grids.default_claim(symmetry))
            {
                left_out
                    .push(LeftOut::new(symmetry, "it has a claim, but `only` does not name it"));
            }
        }
        symmetries.retain(|symmetry| only.contains(symmetry));
    }
    if symmetries.is_empty() {
        return Err(CheckError::Invalid("no symmetry is selected".into()));
    }
    let (too_dear, all): (Vec<_>, Vec<_>) = symmetries
        .into_iter()
        .partition(|&symmetry| settings.quick && is_too_dear_to_be_quick(subject, symmetry));
    if all.is_empty() {
        return Err(CheckError::Invalid(
            "every selected claim needs refinement, which a quick check leaves out".into(),
        ));
    }
    let why = "its claim needs refinement, for which `quick` has no room";
    left_out.extend(too_dear.into_iter().map(|symmetry| LeftOut::new(symmetry, why)));
    let [index, count] = settings.shard.unwrap_or([1, 1]);
    let shard = all.iter().copied().skip(index - 1).step_by(count).collect();
    Ok(Selection { all, shard, left_out })
}

/// Whether deciding its claim takes more runs than a quick check has.
pub(super) fn is_too_dear_to_be_quick(subject: &impl Deciding, symmetry: Symmetry) -> bool {
    subject.refiner().is_some_and(|refiner| !refiner.can_refine_quickly(symmetry))
        && needs_refinement(subject.settings().claim(symmetry))
}
