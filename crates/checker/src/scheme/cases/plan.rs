//! The frames to try for one symmetry, kept within the solver's limits.

use galilei_core::{Symmetry, Transform};

use super::random::Random;
use super::symmetries::{Rested, Source, family};
use crate::settings::{Declared, SchemeParameters};

/// Each halves the distance from the identity, so this many reach it from any frame.
const MOST_MILDER_TRIES: usize = 24;

#[derive(Default)]
pub(crate) struct Plan {
    /// The index of a case, and a frame to see it from.
    pub(crate) frames: Vec<(usize, Transform)>,
    /// The declared limit that made some of them milder, or left them out.
    pub(crate) limited_by: Option<String>,
}

impl Plan {
    /// The frames of `composite` are products of the symmetries in `exact`. If there may be only so
    /// many, they are the most telling.
    pub(crate) fn new(
        declared: &Declared,
        seed: u64,
        cases: &[Rested],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Self {
        let mut plan = Self::default();
        if cases.is_empty() {
            return plan;
        }
        let mut source = Source { declared, random: Random::new(seed, 1 + symmetry as u64), exact };
        let frames = match most {
            Some(count) => family(symmetry).draw_few(&mut source, cases, count),
            None => family(symmetry).draw(&mut source, cases),
        };
        for (index, transform) in frames {
            if !declared.has_frame(&transform, cases[index].problem) {
                continue;
            }
            if let Some(allowed) = plan.within_limits(declared, &cases[index], transform) {
                plan.frames.push((index, allowed));
            }
        }
        plan
    }

    fn within_limits(
        &mut self,
        declared: &Declared,
        rested: &Rested,
        mut transform: Transform,
    ) -> Option<Transform> {
        let exceeded = |transform: &Transform| {
            let posed = declared.pose(transform, SchemeParameters::Kept, rested.problem);
            declared.limit_exceeded_by(&posed)
        };
        for _ in 0..MOST_MILDER_TRIES {
            if declared.is_within_unit_range(&transform) {
                let name = if declared.limits.has_ranges() { exceeded(&transform) } else { None };
                let Some(name) = name else { return Some(transform) };
                self.limited_by = Some(name.into());
            }
            transform = family(transform.symmetry()).milder(&transform, rested.case)?;
        }
        None
    }
}
