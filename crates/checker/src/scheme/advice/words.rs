//! The advice in words: what was seen, and how the check with it came out.

use galilei_core::Symmetry;
use galilei_core::digits::brief;
use galilei_core::frame::AXIS_NAMES;

use super::declaration::Declaration;
use super::lines::lines;
use super::trying::Attempt;
use crate::judge::{Advice, Cause, Finding, Outcome, Rescaling};
use crate::settings::{Dialect, FIXED_VALUE};

/// `best` is the last attempt that helped.
pub(super) fn advice(
    first: &Attempt,
    best: Option<&Attempt>,
    could_be_a_tolerance: bool,
) -> Option<Advice> {
    let (last, dialect) = (best.unwrap_or(first), &first.settings.dialect);
    let mut added = last.added.clone();
    let mut sentences: Vec<String> =
        added.iter().map(|declaration| ground(declaration, first)).collect();
    sentences.extend(
        best.and_then(|best| Some(how_it_came_out(first, best, best.result.as_ref().ok()?))),
    );
    if could_be_a_tolerance {
        added.push(Declaration::SolverTolerance);
        sentences.push(ground(&Declaration::SolverTolerance, first));
    }
    if added.is_empty() {
        return None;
    }
    let (place, lines) = lines(&added, last, dialect);
    sentences.push(format!("Add {place}:"));
    let weaker = added.iter().any(Declaration::weakens_a_claim);
    Some(Advice { text: sentences.join(" "), lines, tried: !could_be_a_tolerance, weaker })
}

fn ground(declaration: &Declaration, first: &Attempt) -> String {
    let constant = || the_constant(first.result.as_ref().ok()?);
    match declaration {
        Declaration::Steady => {
            "The result does not depend on the initial data, as that of a steady problem does not."
                .into()
        }
        Declaration::Zero(FIXED_VALUE) => {
            "The solver ignores the values at `fixed` ends, as it would if they can only be zero."
                .into()
        }
        Declaration::Zero(_) => {
            "The solver ignores the speeds of `no-slip` walls, as it would if they are at rest."
                .into()
        }
        Declaration::SinglePrecision => format!(
 "The solver's results are in single precision. If it computes in that, make the weaker claim that allows for its round-off and its narrower range of units.{}",
 constant().map(|constant| format!(" Beyond that range the result does depend on the units{constant}.")).unwrap_or_default()),
Declaration::Staggered => {
            "The solver behaves as if its fields lay on the faces and edges of the cells.".into()
        }
        Declaration::PowersOfTwo => {
            "The solver stops on some sizes, and runs on powers of two.".into()
        }
        Declaration::Square => "The solver stops on some grids, and runs on square ones.".into(),
        Declaration::OneSpacing => "The solver takes one spacing or size for every axis. Unless that is meant, the failure is real. If it is, make the weaker claim that has only square grids.".into(),
Declaration::ShorterSteps => {
            "The solver is unstable with the usual steps, and stable with shorter ones.".into()
        }
        Declaration::Walls(axes) => {
            let axes: Vec<&str> = axes.iter().map(|&axis| AXIS_NAMES[axis]).collect();
            format!(
                "Nothing passes from one end to the other along {}, as between walls. If the solver is meant to be periodic there, the failure is real. If not, make the weaker claim that has no rolls or boosts along it.",
                axes.join(" or ")
            )
        }
        Declaration::Block(cells) => format!(
            "The solver treats cells by their place in blocks of {cells}. Unless that is meant, the failure is real. If it is, make the weaker claim that rolls only whole blocks."
        ),
        Declaration::UnitRange(factor) => format!(
            "The result does depend on the units{}. That finding stands. If the solver is never used in such units, make the weaker claim that no unit changes by more than a factor of {}.",
            constant().unwrap_or_default(),brief(*factor)
        ),
        Declaration::SolverTolerance => {
            let key = match first.settings.dialect {
                Dialect::Python | Dialect::Rust => "`problem.tolerance`",
                Dialect::Flags | Dialect::Keys(_) => "the `tolerance` of each request",
            };
            format!(
                "If the solver iterates or chooses its own steps, what does not hold may be the error of its tolerance. Give it {key} as its relative tolerance, and that times the size of the data as any absolute one. This has not been tried, since it takes a change to the solver's call."
            )
        }
    }
}

/// Where the diagnosis saw a constant start to act.
fn the_constant(outcome: &Outcome) -> Option<String> {
    let rescalings =
        outcome.findings.iter().filter(|finding| Rescaling::of(finding.symmetry).is_some());
    let mut diagnoses = rescalings
        .flat_map(|finding| &finding.diagnosis)
        .filter(|diagnosis| diagnosis.cause == Cause::HardCodedConstant);
    let evidence = diagnoses
        .find_map(|diagnosis| diagnosis.evidence.iter().find(|line| line.contains(", where ")))?;
    Some(format!(", through a constant: {evidence}"))
}

fn how_it_came_out(first: &Attempt, best: &Attempt, outcome: &Outcome) -> String {
    let check = if best.settings.quick { "a quick check" } else { "a whole check" };
    let (failing, all) = (outcome.failures(), outcome.findings.len());
    let mut words = match (&failing[..], all) {
        ([], 1) => format!("This was tried in {check}, and the claim holds"),
        ([], _) => format!("This was tried in {check}, and all {all} claims hold"),
        _ => format!(
            "This was tried in {check}: {} of {all} claims hold, but not {}",
            all - failing.len(),
            in_a_list(failing.iter().map(|finding| finding.symmetry))
        ),
    };
    let before = first.result.iter().flat_map(|outcome| &outcome.findings);
    let is_gone = |old: &&Finding| {
        outcome.finding(old.symmetry).is_none() && (!best.settings.quick || first.settings.quick)
    };
    let gone = in_a_list(before.filter(is_gone).map(|old| old.symmetry));
    if !gone.is_empty() {
        words += &format!("; it has no {gone}");
    }
    words + "."
}

fn in_a_list(symmetries: impl Iterator<Item = Symmetry>) -> String {
    symmetries.map(|symmetry| format!("`{symmetry}`")).collect::<Vec<_>>().join(" or ")
}
