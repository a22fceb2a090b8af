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
    /// The frames of `composite` are products of the symmetries in `exact`.
    pub(crate) fn new(
        declared: &Declared,
        seed: u64,
        cases: &[Rested],
        symmetry: Symmetry,
        exact: &[Symmetry],
    ) -> Self {
        let mut plan = Self::default();
        if cases.is_empty() {
            return plan;
        }
        let mut source = Source { declared, random: Random::new(seed, 1 + symmetry as u64), exact };
        for (index, transform) in family(symmetry).draw(&mut source, cases) {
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
        if !declared.limits.has_ranges() {
            return Some(transform);
        }
        for _ in 0..MOST_MILDER_TRIES {
            let posed = declared.pose(&transform, SchemeParameters::Kept, rested.problem);
            let Some(name) = declared.limits.exceeded_by(&posed) else { return Some(transform) };
            self.limited_by = Some(name.into());
            transform = family(transform.symmetry()).milder(&transform, rested.case)?;
        }
        None
    }
}
