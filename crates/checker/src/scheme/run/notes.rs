//! Hints and caveats that concern a whole check.

use galilei_core::Symmetry;
use galilei_core::digits::brief;

use super::first_run::look_single;
use crate::judge::{OriginalRuns, Selection};
use crate::scheme::calling::Solver;
use crate::scheme::cases::Case;
use crate::settings::Precision;

const SINGLE: &str = "the solver keeps fewer digits than double precision has. If it works in \
    single precision, say so with `--precision f32` (in Python, `precision=\"f32\"`; in Rust, \
    `.precision(Precision::F32)`)";
const FIXED_DECIMALS: &str = ". Fixed decimals do not follow a change of units, so rescalings are \
    tested only as far as they leave enough digits; an exponent form would allow all";
const OWN_STEPS: &str = "the solver chooses its own steps, so the step at which frames part cannot \
    be found, and refinement does not control its error in time";

pub(super) fn notes(
    solver: &Solver,
    originals: &OriginalRuns<Case>,
    selection: &Selection,
    all_hold: bool,
) -> Vec<String> {
    let (settings, mut notes) = (solver.settings, originals.notes.clone());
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
    notes.extend(on_grids(solver));
    if !selection.left_out.is_empty() {
        let names: Vec<_> =
            selection.left_out.iter().map(|symmetry| format!("`{symmetry}`")).collect();
        notes.push(format!(
            "a quick check leaves out claims that need refinement: {}",
            names.join(", ")
        ));
    }
    notes
}

/// The frames that the solver's grids leave out, among those that the user would have had.
fn on_grids(solver: &Solver) -> Vec<String> {
    let (declared, mut notes) = (&solver.declared, Vec::new());
    let mut wanted = declared.equation.symmetries();
    // Nobody expects a mesh to slide.
    wanted.retain(|&s| {
        declared.grids.layout.is_a_grid() || ![Symmetry::Boost, Symmetry::CellShift].contains(&s)
    });
    wanted.retain(|symmetry| {
        solver.settings.only.as_ref().is_none_or(|only| only.contains(symmetry))
    });
    for symmetry in wanted {
        let swaps = declared.swaps_left_out();
        match declared.why_left_out(symmetry) {
            Some(why) => notes.push(format!("`{symmetry}` is left out: {why}")),
            None if symmetry == Symmetry::AxisSwap && !swaps.is_empty() => {
                notes.push(format!("not all axes are exchanged: {}", swaps.join("; ")));
            }
            None => {}
        }
    }
    notes
}

/// What raises the floor above round-off.
pub(super) fn on_noise(solver: &Solver) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(digits) = solver.printing.shortened() {
        let more = if digits.are_fixed_decimals() { FIXED_DECIMALS } else { "" };
        notes.push(format!("the solver prints {digits}, so `exact` means exact to those{more}"));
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
