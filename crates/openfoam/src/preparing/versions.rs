//! The forms of a case that a check may run. The first that gives a usable run is checked.

use super::linear_solvers::replace_multigrid;
use super::stirring::stir;
use crate::case::{Case, drop_the_functions};
use crate::tables::Tables;

/// A restart needs two halves.
const FEWEST_STEPS: usize = 2;

pub(crate) struct Version {
    pub(crate) case: Case,
    pub(crate) steps: usize,
    /// How it differs from the user's.
    pub(crate) changes: Vec<String>,
}

/// From the most telling to the one that is nearest to the user's, and then a shorter one. No two are the same.
pub(crate) fn versions(
    case: &Case,
    tables: &Tables,
    steps: usize,
    may_be_shorter: bool,
) -> Vec<Version> {
    let mut all: Vec<Version> = Vec::new();
    // Whether it has the function objects, other linear solvers, and stirred fields.
    for [has_functions, is_converged, is_stirred] in [
        [true, true, true],
        [false, true, true],
        [true, false, true],
        [true, true, false],
        [true, false, false],
        [false, false, false],
    ] {
        let (mut case, mut changes) = (case.clone(), Vec::new());
        if !has_functions {
            let names = drop_the_functions(&mut case);
            changes.extend(names.map(|names| format!("the case runs only without {names}")));
        }
        changes.extend(is_converged.then(|| replace_multigrid(&mut case)).flatten());
        changes.extend(is_stirred.then(|| stir(&mut case, tables)).flatten());
        if all.iter().all(|other| other.changes != changes) {
            all.push(Version { case, steps, changes });
        }
    }
    // Noise grows with each step.
    if may_be_shorter {
        let Version { case, changes, .. } = &all[0];
        let shorter =
            format!("a run has only {FEWEST_STEPS} steps, since longer ones were of no use");
        let changes = changes.iter().cloned().chain([shorter]).collect();
        all.push(Version { case: case.clone(), steps: FEWEST_STEPS, changes });
    }
    all
}
