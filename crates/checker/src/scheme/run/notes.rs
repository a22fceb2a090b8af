//! Hints and caveats that concern a whole check.

use galilei_core::Symmetry;
use galilei_core::digits::brief;

use super::first_run::look_single;
use crate::judge::OriginalRuns;
use crate::scheme::calling::Solver;
use crate::scheme::cases::Case;
use crate::settings::Precision;

pub(crate) const SINGLE: &str = "the solver keeps fewer digits than double precision has. If it works in \
    single precision, say so with `--precision f32`";
pub(crate) const SINGLE_REPLIES: &str =
    "the solver's replies are in single precision, so `exact` means exact to that";
const FIXED_DECIMALS: &str = ". Fixed decimals do not follow a change of units, so rescalings are \
    tested only as far as they leave enough digits; an exponent form would allow all";
const OWN_STEPS: &str = "the solver chooses its own steps, so the step at which frames part cannot \
    be found, and refinement does not control its error in time";

pub(super) fn notes(
    solver: &Solver,
    originals: &OriginalRuns<Case>,
    all_hold: bool,
) -> Vec<String> {
    let (settings, mut notes) = (solver.settings, Vec::new());
    if !all_hold && settings.precision == Precision::F64 && look_single(solver, &originals.runs) {
        notes.push(SINGLE.into());
    }
    notes.extend(on_noise(solver));
    if settings.limits.own_steps {
        notes.push(OWN_STEPS.into());
    }
    if let Some(range) = settings.unit_range {
        notes.push(format!("no unit is rescaled by more than a factor of {}", brief(range)));
    }
    let swaps = solver.declared.swaps_left_out();
    let is_selected = settings.only.as_ref().is_none_or(|only| only.contains(&Symmetry::AxisSwap));
    if is_selected && !swaps.is_empty() && solver.declared.require(Symmetry::AxisSwap).is_ok() {
        notes.push(format!("not all axes are exchanged: {}", swaps.join("; ")));
    }
    notes
}

/// What raises the floor above round-off.
pub(super) fn on_noise(solver: &Solver) -> Vec<String> {
    let mut notes = Vec::new();
    if solver.printing.singles().is_some() {
        notes.push(SINGLE_REPLIES.into());
    } else if let Some(digits) = solver.printing.shortened().or(solver.printing.far_decimals()) {
        let more = if digits.are_fixed_decimals() { FIXED_DECIMALS } else { "" };
        notes.push(format!("the solver prints {digits}, so `exact` means exact to those{more}"));
    }
    if solver.differences_positions {
        notes.push("the solver's velocities are rounded as differences of its positions are, and that is in the floor".into());
    }
    if let Some(iteration) = &solver.iteration {
        let tolerance = brief(iteration.tightest());
        notes.push(match iteration.is_followed {
            true => format!("the solver is run at a tolerance of {tolerance}, and what that leaves is in the floor"),
            false => format!("the solver is run at a tolerance of {tolerance}; larger ones gave the same result"),
        });
    }
    notes
}
