//! The settings that make a run short and its result precise.

use crate::case::{CLOCK, CONTROLS, Case, SOLUTION};
use crate::syntax::{Dictionary, Entry, Item};

/// Where a residual stalls, a solver runs to its limit. A multigrid cycle does the work of many steps.
const MOST_ITERATIONS: f64 = 1000.0;
const MOST_CYCLES: f64 = 100.0;
/// On a large mesh, conjugate gradients need up to this many for each cell across it.
const ITERATIONS_ACROSS: f64 = 10.0;

/// How far the linear solvers iterate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Effort {
    tolerance: f64,
    /// Of the limits on iterations.
    share: f64,
}

impl Effort {
    /// Residuals are relative to the field, and stall not far below this.
    pub(crate) const FULL: Self = Self { tolerance: 1e-14, share: 1.0 };
    /// What changes from here to `FULL` bounds what iteration leaves, even if it never converges.
    pub(crate) const LESS: Self = Self { tolerance: 1e-13, share: 0.5 };
    /// Runs in other units agree after any number of iterations, so a trace needs only a few.
    pub(crate) const FEW: Self = Self { tolerance: 1e-14, share: 0.02 };
}

/// The solver writes 17 digits after this many steps, and stops. Started again, it goes on.
pub(crate) fn shorten(case: &mut Case, steps: usize) {
    // The solver writes when the count of all its steps is a multiple of these.
    if let Some(clock) = case.entries_mut(CLOCK) {
        let so_far = clock.number("index").unwrap_or(0.0);
        clock.set("index", Item::Number((so_far / steps as f64).ceil() * steps as f64));
    }
    let Some(controls) = case.entries_mut(CONTROLS) else { return };
    write_every_digit(controls);
    for (key, word) in [
        ("startFrom", "latestTime"),
        ("stopAt", "nextWrite"),
        ("writeControl", "timeStep"),
        ("timeFormat", "general"),
        ("runTimeModifiable", "false"),
    ] {
        controls.set(key, Item::word(word));
    }
    for (key, number) in [("writeInterval", steps), ("timePrecision", 17), ("purgeWrite", 0)] {
        controls.set(key, Item::Number(number as f64));
    }
    // A loop that ends at a residual may end one round sooner in another frame.
    let algorithms = case.entries_mut(SOLUTION).into_iter().flat_map(|solution| &mut solution.0);
    for algorithm in algorithms.filter_map(Entry::dictionary_mut) {
        for key in ["residualControl", "outerCorrectorResidualControl"] {
            algorithm.remove(key);
        }
    }
}

pub(super) fn write_every_digit(controls: &mut Dictionary) {
    controls.set("writeFormat", Item::word("ascii"));
    controls.set("writeCompression", Item::word("off"));
    controls.set("writePrecision", Item::Number(17.0));
}

pub(crate) fn set_effort(case: &mut Case, effort: Effort) {
    let iterations = MOST_ITERATIONS.max(ITERATIONS_ACROSS * (case.mesh.cells as f64).sqrt());
    let solvers =
        case.entries_mut(SOLUTION).and_then(|solution| solution.dictionary_mut("solvers"));
    let each = solvers.into_iter().flat_map(|solvers| &mut solvers.0);
    each.filter_map(Entry::dictionary_mut).for_each(|solver| set_one(solver, effort, iterations));
}

fn set_one(solver: &mut Dictionary, effort: Effort, iterations: f64) {
    // With `maxIter 0`, a case switches an equation off.
    if solver.get("solver").is_none() || solver.number("maxIter") == Some(0.0) {
        return;
    }
    for (key, number) in [("tolerance", effort.tolerance), ("relTol", 0.0)] {
        // A coupled solver has one for each component.
        let value = match solver.get("tolerance").and_then(|entry| entry.value.last()) {
            Some(Item::List(each)) => Item::List(vec![Item::Number(number); each.len()]),
            _ => Item::Number(number),
        };
        solver.set(key, value);
    }
    let preconditioner =
        solver.dictionary("preconditioner").unwrap_or(solver).word("preconditioner");
    let is_multigrid = [solver.word("solver"), preconditioner].contains(&Some("GAMG"));
    let most = if is_multigrid { MOST_CYCLES } else { iterations };
    solver.set("maxIter", Item::Number((effort.share * most).round()));
}
