//! The frames to try for one symmetry, kept within the solver's limits.

use galilei_core::{Symmetry, Transform};

use super::Random;
use crate::judge::{Plan, SchemeParameters};
use crate::scheme::cases::symmetries::{RanCase, Source, family};
use crate::scheme::declared::Declared;

/// Each halves the distance from the identity, so this many reach it from any frame.
const MOST_HALVINGS: usize = 24;

/// The frames of `composite` are products of the symmetries in `exact`. If there may be only so many,
/// they are the most telling.
pub(crate) fn plan_frames(
    declared: &Declared,
    seed: u64,
    cases: &[RanCase],
    symmetry: Symmetry,
    exact: &[Symmetry],
    most: Option<usize>,
) -> Plan {
    let mut source = Source { declared, random: Random::new(seed, 1 + symmetry as u64), exact };
    let frames = match most {
        Some(count) => family(symmetry).draw_quick(&mut source, cases, count),
        None => family(symmetry).draw(&mut source, cases),
    };
    let mut plan = Plan::default();
    for (index, transform) in frames {
        if !declared.has_frame(&transform, cases[index].problem) {
            continue;
        }
        if let Some(allowed) =
            within_limits(declared, &cases[index], transform, &mut plan.limited_by)
        {
            plan.frames.push((index, allowed));
        }
    }
    plan
}

/// Halves a transformation until the solver takes it, and records the limit that made it do so.
fn within_limits(
    declared: &Declared,
    ran: &RanCase,
    mut transform: Transform,
    limited_by: &mut Option<String>,
) -> Option<Transform> {
    let exceeded = |transform: &Transform| {
        let posed = declared.pose(transform, SchemeParameters::Kept, ran.problem);
        declared.limit_exceeded_by(&posed)
    };
    for _ in 0..MOST_HALVINGS {
        if declared.is_within_unit_range(&transform) {
            let name = if declared.limits.has_ranges() { exceeded(&transform) } else { None };
            let Some(name) = name else { return Some(transform) };
            *limited_by = Some(name.into());
        }
        transform = family(transform.symmetry()).halved(&transform, ran.case)?;
    }
    None
}
