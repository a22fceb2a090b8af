//! What the judge's screens ask of a case.

use std::ops::RangeInclusive;
use std::sync::Arc;

use galilei_checker::judge::{Deciding, OriginalRun, Plan, Rescaling, Screening};
use galilei_checker::{Claim, Symmetry, Transform};
use galilei_core::frame::Direction;

use super::{CaseSolver, ShortCase};
use crate::frames::UNITS;

impl Screening for CaseSolver<'_> {
    fn symmetries(&self) -> Vec<Symmetry> {
        self.planned.iter().map(|planned| planned.symmetry).collect()
    }

    fn plan(
        &self,
        _: &[Arc<OriginalRun<ShortCase>>],
        symmetry: Symmetry,
        _: &[Symmetry],
        most: Option<usize>,
    ) -> Plan {
        match self.frames_of(symmetry) {
            Ok(frames) => {
                let frames = frames.iter().take(most.unwrap_or(usize::MAX));
                Plan { frames: frames.map(|frame| (0, frame.clone())).collect(), ..Plan::default() }
            }
            Err(why) => Plan { why_none: Some(why.into()), ..Plan::default() },
        }
    }

    /// The frames of the other symmetries each try another axis, unit or option, so none is spare.
    fn quick_trials(&self, symmetry: Symmetry) -> RangeInclusive<usize> {
        let count = match symmetry {
            Symmetry::Renumbering | Symmetry::SpaceShift | Symmetry::Boost => 1,
            _ => self.frames_of(symmetry).map_or(0, <[Transform]>::len),
        };
        count..=count
    }

    /// A user who claims equal bits has them asked for in every frame.
    fn rounds_nothing(&self, transform: &Transform) -> bool {
        let symmetry = transform.symmetry();
        [Symmetry::Reflection, Symmetry::Renumbering, Symmetry::Variant].contains(&symmetry)
            || self.settings.claim(symmetry) == Claim::Bitwise
    }

    fn directions(&self, _: Rescaling) -> Vec<Direction> {
        let frames = self.frames_of(Symmetry::Units).unwrap_or_default();
        let changes: Vec<_> = frames.iter().flat_map(Transform::changes).collect();
        let is_rescaled =
            |unit: &&str| changes.iter().any(|change| change.factors.of_unit(unit) != 1.0);
        UNITS.into_iter().filter(is_rescaled).map(|unit| vec![(unit, 1)]).collect()
    }
}

/// The mesh is the user's, and is not refined.
impl Deciding for CaseSolver<'_> {}

impl CaseSolver<'_> {
    fn frames_of(&self, symmetry: Symmetry) -> Result<&[Transform], &str> {
        let planned = self.planned.iter().find(|planned| planned.symmetry == symmetry);
        planned.map_or(Ok(&[]), |planned| planned.frames.as_deref().map_err(String::as_str))
    }
}
