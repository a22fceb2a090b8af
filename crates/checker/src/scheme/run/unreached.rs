//! What a check that holds did not reach.

use std::cmp::Reverse;

use galilei_core::coverage::Unreached;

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
    let note = match solver.unreached() {
        Err(why) => format!("{NOT_KNOWN}: {why}"),
        Ok((functions, _)) if functions.is_empty() => format!("{NOT_KNOWN}: {NONE_SEEN}"),
        Ok((mut functions, dropped)) => {
            functions.retain(|function| !function.lines.is_empty());
            functions.sort_by_key(|function| Reverse(function.lines.concat().len()));
            outcome.unreached = functions;
            in_words(&outcome.unreached, dropped, solver.settings.data)
        }
    };
    outcome.notes.push(note);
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
