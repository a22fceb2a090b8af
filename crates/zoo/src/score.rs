//! Runs the checker over the zoo and counts.

use std::ops::Range;

use galilei_checker::{Finding, Transform, Verdict};
use rayon::prelude::*;

use crate::{Specimen, by_hand};

/// The fixed tolerances at which the hand-written test is scored.
pub const TOLERANCES: [f64; 2] = [1e-9, 1e-3];

/// How one specimen fared, in numbers of seeds.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// The specimen's name.
    pub name: String,
    /// Whether it has a fault.
    pub faulty: bool,
    /// A fault failed under the right symmetry, or a sound scheme met every claim.
    pub right: usize,
    /// The diagnosis gave the right cause.
    pub explained: usize,
    /// The case shrank to at most 16 cells an axis, one step and one transformation.
    pub minimal: usize,
    /// The most solver calls in one check.
    pub most_calls: usize,
    /// At each tolerance, whether the hand-written test fails at all, and under the right symmetry.
    pub by_hand: [[bool; 2]; 2],
    /// What went wrong, with the seed.
    pub mistakes: Vec<String>,
}

/// Scores the specimens whose names contain `filter`.
pub fn score(seeds: Range<u64>, filter: &str) -> Vec<Tally> {
    let chosen = |seed: u64| {
        crate::all(seed)
            .into_iter()
            .filter(|specimen| specimen.name.contains(filter))
            .collect::<Vec<_>>()
    };
    let start = |specimen: &Specimen| {
        let defects = by_hand::defects(specimen);
        let by_hand = TOLERANCES.map(|tolerance| {
            let failed = || defects.iter().filter(|(_, defect)| *defect > tolerance);
            [
                failed().count() > 0,
                failed()
                    .any(|(symmetry, _)| specimen.fault.is_some_and(|fault| fault.0 == *symmetry)),
            ]
        });
        Tally {
            name: specimen.name.clone(),
            faulty: specimen.fault.is_some(),
            by_hand,
            ..Tally::default()
        }
    };
    let mut totals: Vec<Tally> = chosen(seeds.start).iter().map(start).collect();
    let by_seed: Vec<Vec<Tally>> = seeds
        .into_par_iter()
        .map(|seed| {
            chosen(seed).into_par_iter().map(|specimen| try_once(&specimen, seed)).collect()
        })
        .collect();
    for tallies in by_seed {
        for (total, one) in totals.iter_mut().zip(tallies) {
            (total.right, total.explained, total.minimal) = (
                total.right + one.right,
                total.explained + one.explained,
                total.minimal + one.minimal,
            );
            total.most_calls = total.most_calls.max(one.most_calls);
            total.mistakes.extend(one.mistakes);
        }
    }
    totals
}

/// Scores one specimen on one seed. A fault is checked under its own symmetry alone, which draws
/// the same trials for it as a whole check does.
pub fn try_once(specimen: &Specimen, seed: u64) -> Tally {
    let check = specimen.check(seed);
    let outcome = match specimen.fault {
        Some((symmetry, _)) => check.only([symmetry]).run(),
        None => check.run(),
    };
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => {
            return Tally { mistakes: vec![format!("seed {seed}: {error}")], ..Tally::default() };
        }
    };
    let failed: Option<&Finding> = outcome
        .findings
        .iter()
        .find(|finding| !finding.holds && finding.verdict != Verdict::Inconclusive);
    let right = if specimen.fault.is_some() { failed.is_some() } else { outcome.holds() };
    let cause =
        failed.and_then(|finding| finding.diagnosis.as_ref()).map(|diagnosis| diagnosis.cause);
    let explained = cause == specimen.fault.map(|(_, cause)| cause);
    let minimal = failed.and_then(|finding| finding.counterexample.as_ref()).is_some_and(|case| {
        case.steps() == 1
            && case.shape().iter().all(|&cells| cells <= 16)
            && !matches!(case.transform(), Transform::Composite(_))
    });
    let shown = || {
        failed
            .or(outcome.findings.iter().find(|finding| !finding.holds))
            .unwrap_or(&outcome.findings[0])
    };
    Tally {
        right: right.into(),
        explained: explained.into(),
        minimal: minimal.into(),
        most_calls: outcome.solver_calls,
        mistakes: if right && explained {
            Vec::new()
        } else {
            vec![format!("seed {seed}: {}", shown())]
        },
        ..Tally::default()
    }
}
