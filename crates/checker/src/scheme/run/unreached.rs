//! What a check that holds did not reach.

use std::cmp::Reverse;

use galilei_core::coverage::{Coverage, Unreached};
use galilei_core::text::printable;

use crate::judge::Outcome;
use crate::scheme::calling::Solver;
use crate::settings::Data;

/// The note names this many functions, and this many stretches of each. The JSON has them all.
const MOST_FUNCTIONS: usize = 8;
const MOST_STRETCHES: usize = 12;

const NOT_KNOWN: &str = "the lines that no case ran are not known";
const NONE_SEEN: &str = "no numerical function with line information was seen to run. Build the \
    solver with `-g`, or end a Python adapter with `galilei.serve(solve)`";

pub(super) fn add_unreached_lines(solver: &Solver, outcome: &mut Outcome) {
    let note = match solver.cover() {
        Err(why) => format!("{NOT_KNOWN}: {why}"),
        Ok((coverage, _)) if coverage.unreached().is_empty() => format!("{NOT_KNOWN}: {NONE_SEEN}"),
        Ok((coverage, dropped)) => {
            let mut functions = coverage.unreached();
            functions.retain(|function| !function.lines.is_empty());
            functions.sort_by_key(|function| Reverse(function.lines.concat().len()));
            for Unreached { file, function, .. } in &mut functions {
                (*file, *function) = (printable(file), printable(function));
            }
            outcome.unreached = functions;
            in_words(&outcome.unreached, dropped, solver.settings.data)
                + &on_those_without_lines(&coverage)
        }
    };
    outcome.notes.push(printable(&note));
}

fn on_those_without_lines(coverage: &Coverage) -> String {
    let mut names = coverage.without_lines();
    let count = names.len();
    names.retain(|name| !name.is_empty());
    let example = names.first().map(|name| format!(", such as `{name}`")).unwrap_or_default();
    match count {
        0 => String::new(),
        _ => format!(
            "\n  this leaves out what has no line information: {count} of the functions that ran{example}. Build those with `-g`"
        ),
    }
}

fn in_words(functions: &[Unreached], dropped: usize, data: Data) -> String {
    if functions.is_empty() {
        return "the cases ran every line of the numerical functions that they called".into();
    }
    let mut lines = vec!["no case ran these lines, so the check says nothing of them:".into()];
    for Unreached { file, function, lines: stretches } in functions.iter().take(MOST_FUNCTIONS) {
        let mut shown: Vec<String> =
            stretches.iter().take(MOST_STRETCHES).map(|it| span(it)).collect();
        shown.extend((stretches.len() > MOST_STRETCHES).then(|| "…".into()));
        lines.push(format!("  {file}, in {function}: {}", shown.join(", ")));
    }
    if functions.len() > MOST_FUNCTIONS {
        let more = functions.len() - MOST_FUNCTIONS;
        lines.push(format!(
            "  and lines of {more} more, which `unreached` lists in the JSON report"
        ));
    }
    if dropped > 0 {
        lines.push(format!("{dropped} calls were too many to keep, and may have run some of them"));
    }
    let shocks = if data == Data::Shocks { "" } else { "`--data shocks`, " };
    lines.push(format!(
        "to reach more, try {shocks}wider ranges of the fields and parameters, more `--cases`, or longer runs with `--steps`"
    ));
    lines.join("\n  ")
}

fn span(stretch: &[usize]) -> String {
    match stretch {
        [first, .., last] => format!("{first}–{last}"),
        _ => stretch.iter().map(usize::to_string).collect(),
    }
}
