//! Runs the checker over the zoo and counts.

use std::ops::Range;
use std::time::Duration;

use galilei_checker::judge::Watch;
use galilei_checker::{Finding, Outcome, Transform, Verdict};
use rayon::prelude::*;

use crate::{Specimen, by_hand};

/// The fixed tolerances at which the hand-written test is scored.
pub const TOLERANCES: [f64; 2] = [1e-9, 1e-3];
/// A case is minimal if it has one step, one transformation, and no more cells an axis than this.
const MINIMAL_CELLS: usize = 16;

/// How the checker is run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// With what each specimen's author would declare.
    Declared,
    /// With nothing declared.
    Bare,
    /// With those declarations and `quick`. Faults that need refinement are left out.
    Quick,
}

/// How one specimen fared, in numbers of seeds.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// The specimen's name.
    pub name: String,
    /// Whether it has a fault.
    pub faulty: bool,
    /// A fault failed under the right symmetry, or a sound scheme met every claim.
    pub right: usize,
    /// A fault did not hold, but too few grids were allowed to refute its claim.
    pub open: usize,
    /// The diagnosis gave the right cause.
    pub explained: usize,
    /// The case shrank to at most 16 cells an axis, one step and one transformation.
    pub minimal: usize,
    /// The most solver calls in one check.
    pub most_calls: usize,
    /// At each tolerance, whether the hand-written test fails at all, and under the right symmetry.
    /// That test cannot pose walls, staggering, three dimensions or vectors.
    pub by_hand: Option<[[bool; 2]; 2]>,
    /// What went wrong, with the seed.
    pub mistakes: Vec<String>,
}

/// Scores the specimens whose names contain `filter`. `grid:` starts the name of each that has
/// walls, staggering, three dimensions or vectors; `mesh:` and `particles:` start those of others.
pub fn score(seeds: Range<u64>, filter: &str, way: Way) -> Vec<Tally> {
    let chosen = |seed: u64| {
        let mut specimens = crate::all(seed);
        specimens.retain(|specimen| specimen.name.contains(filter) && is_scored(specimen, way));
        specimens
    };
    let mut totals: Vec<Tally> = chosen(seeds.start).iter().map(empty_tally).collect();
    let on_seed = |seed| -> Vec<Tally> {
        chosen(seed).into_par_iter().map(|specimen| try_once(&specimen, seed, way)).collect()
    };
    for tallies in seeds.into_par_iter().map(on_seed).collect::<Vec<_>>() {
        for (total, one) in totals.iter_mut().zip(tallies) {
            total.right += one.right;
            total.open += one.open;
            total.explained += one.explained;
            total.minimal += one.minimal;
            total.most_calls = total.most_calls.max(one.most_calls);
            total.mistakes.extend(one.mistakes);
        }
    }
    totals
}

fn is_scored(specimen: &Specimen, way: Way) -> bool {
    match specimen.fault {
        Some((symmetry, _)) if way == Way::Quick => {
            specimen.claim(symmetry).weakest_verdict() < Verdict::Convergent
        }
        _ => true,
    }
}

fn empty_tally(specimen: &Specimen) -> Tally {
    let defects = if specimen.grids.is_none() { by_hand::defects(specimen) } else { Vec::new() };
    let at = |tolerance: f64| {
        let failed: Vec<_> = defects.iter().filter(|(_, defect)| *defect > tolerance).collect();
        let is_right = |(symmetry, _)| failed.iter().any(|(failed, _)| *failed == symmetry);
        [!failed.is_empty(), specimen.fault.is_some_and(is_right)]
    };
    let (name, faulty) = (specimen.name.clone(), specimen.fault.is_some());
    Tally {
        name,
        faulty,
        by_hand: specimen.grids.is_none().then(|| TOLERANCES.map(at)),
        ..Tally::default()
    }
}

/// A check makes more calls if some are slow, and no count should depend on the machine's load.
pub fn untimed<T>(checks: impl FnOnce() -> T) -> T {
    Watch::with_clock(|| Duration::ZERO, None, |_| {}).over(checks)
}

/// Scores one specimen on one seed. A fault is checked under its own symmetry alone, which draws
/// the same trials for it as a whole check does.
pub fn try_once(specimen: &Specimen, seed: u64, way: Way) -> Tally {
    let mut check = match way {
        Way::Declared => specimen.check(seed),
        Way::Bare => specimen.bare_check(seed),
        Way::Quick => specimen.check(seed).quick(),
    };
    if let Some((symmetry, _)) = specimen.fault {
        check = check.only([symmetry]);
    }
    match untimed(|| check.run()) {
        Ok(outcome) => tally(specimen, &outcome),
        Err(error) => Tally { mistakes: vec![format!("seed {seed}: {error}")], ..Tally::default() },
    }
}

fn tally(specimen: &Specimen, outcome: &Outcome) -> Tally {
    let failed = outcome.failures().first().copied();
    let right = match specimen.fault {
        Some(_) => failed.is_some_and(|finding| finding.is_refuted() || specimen.may_stay_open),
        None => failed.is_none(),
    };
    let cause = failed.and_then(|finding| finding.diagnosis.as_ref()).map(|found| found.cause);
    let is_open = right && failed.is_some_and(|finding| !finding.is_refuted());
    let explained = cause == specimen.fault.map(|(_, cause)| cause);
    let mut mistakes = Vec::new();
    if !(right && (explained || is_open)) {
        mistakes.push(format!("seed {}: {}", outcome.seed, failed.unwrap_or(&outcome.findings[0])));
    }
    Tally {
        right: right.into(),
        open: is_open.into(),
        explained: explained.into(),
        minimal: failed.is_some_and(is_minimal).into(),
        most_calls: outcome.solver_calls,
        mistakes,
        ..Tally::default()
    }
}

fn is_minimal(finding: &Finding) -> bool {
    finding.counterexample.as_ref().is_some_and(|case| {
        case.steps() == 1
            && case.shape().iter().all(|&cells| cells <= MINIMAL_CELLS)
            && !matches!(case.transform(), Transform::Composite(_))
    })
}
