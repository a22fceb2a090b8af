//! Options that change nothing. A solver that never reads one would pass in configurations that it
//! has not run.

use crate::combinations::Combination;
use crate::judge::{Row, Seen};

/// A note for each option of which no value was seen to change a trial.
pub(super) fn notes(seen: &Seen) -> Vec<String> {
    let rows: Vec<_> = seen.rows.iter().filter(|(_, row)| has_a_defect(row)).collect();
    let are_all_alike = rows.iter().all(|(_, row)| are_alike(row, &rows[0].1));
    let mut notes = Vec::new();
    for (index, (option, _)) in seen.options.0.iter().enumerate() {
        let is_a_neighbour = |a: &Combination, b: &Combination| {
            a[index] < b[index]
                && (are_all_alike
                    || (0..a.len()).all(|other| other == index || a[other] == b[other]))
        };
        let pairs = rows.iter().flat_map(|a| rows.iter().map(move |b| (a, b)));
        let mut neighbours = pairs.filter(|(a, b)| is_a_neighbour(&a.0, &b.0)).peekable();
        if neighbours.peek().is_some() && neighbours.all(|(a, b)| are_alike(&a.1, &b.1)) {
            notes.push(format!("the option `{option}` changed no result, not even by round-off. See that the solver is given it, and reads it"));
        }
    }
    notes
}

/// Trials in which no bit differs are the same for any two solvers.
fn has_a_defect(row: &Row) -> bool {
    row.findings.iter().flat_map(|finding| &finding.trials).any(|trial| trial.defect > 0.0)
}

fn are_alike(first: &Row, second: &Row) -> bool {
    first
        .findings
        .iter()
        .map(|finding| &finding.trials)
        .eq(second.findings.iter().map(|finding| &finding.trials))
}
