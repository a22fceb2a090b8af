//! Each case has a fixed role, so that every seed covers every awkward sort.

use crate::scheme::declared::Declared;
use crate::settings::{Data, Settings};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Few modes, so that refinement reaches the asymptotic range early.
    Gentle,
    Mixed,
    /// The upper half of each range: one sign of a field that has two.
    High,
    Low,
    /// Slow waves in a flow that outruns them both ways, for the branches of a Riemann solver. If
    /// the equation has no waves, it is `Mixed`.
    Transonic,
    /// More cells and steps, for faults in blocked loops and in work done every so many steps.
    Long,
    Jumps,
}

/// This many cases, the first, are gentle.
pub(crate) const GENTLE: usize = 2;
const SMOOTH: [Role; 8] = [
    Role::Gentle,
    Role::Gentle,
    Role::Mixed,
    Role::High,
    Role::Mixed,
    Role::Low,
    Role::Transonic,
    Role::Long,
];
/// With shocks, this many cases with jumps join those.
const ROUGH: usize = 4;
pub(super) fn roles(declared: &Declared, settings: &Settings) -> Vec<Role> {
    let has_shocks = settings.data == Data::Shocks;
    if !settings.quick {
        let usual = if has_shocks { SMOOTH.len() + ROUGH } else { SMOOTH.len() };
        return in_full(settings.cases.unwrap_or(usual), has_shocks);
    }
    // Only on one axis is a long run small.
    let last = if declared.equation.dimensions == 1 { Role::Long } else { Role::Mixed };
    let mut roles = match has_shocks {
        true => vec![Role::Transonic, Role::Jumps, last],
        false => vec![Role::Mixed, Role::Transonic, last],
    };
    roles.truncate(settings.cases.unwrap_or(usize::MAX));
    roles
}

/// Further smooth cases take the roles that are not gentle in turn.
fn in_full(count: usize, has_shocks: bool) -> Vec<Role> {
    let rough = if has_shocks { (count * ROUGH).div_ceil(SMOOTH.len() + ROUGH) } else { 0 };
    let smooth = SMOOTH.iter().chain(SMOOTH[GENTLE..].iter().cycle()).take(count - rough);
    smooth.copied().chain(vec![Role::Jumps; rough]).collect()
}

/// Some solvers compile for each new shape. So the cases that are refined share one, and the other
/// short ones share two, which differ in whether each size is odd. Cases beyond the usual number are
/// asked for to meet more, so each has a shape of its own.
pub(super) fn shape_to_reuse(roles: &[Role], index: usize) -> Option<usize> {
    let group = |index: usize| match roles[index] {
        _ if index >= SMOOTH.len() + ROUGH => index,
        Role::Gentle | Role::Jumps => 0,
        Role::Long => 1,
        _ => 2 + index % 2,
    };
    (0..index).find(|&earlier| group(earlier) == group(index))
}
