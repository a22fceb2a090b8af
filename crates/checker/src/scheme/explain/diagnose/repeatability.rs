//! Whether the answer depends on earlier calls.

use super::inquiry::Inquiry;
use crate::judge::{AnyCase, MARGIN, ORIGINAL_FRAME, Stop, Subject};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

const CALLS: f64 = 5.0;
/// The share of the work that is left which this experiment may take.
const MOST_SHARE: f64 = 0.3;

/// Sends the other frame's request after the original one, and again after one of another size,
/// which clears most caches. Gives nothing if the runs cannot be made.
pub(super) fn is_repeatable(inquiry: &mut Inquiry) -> Option<bool> {
    // The drawn trial is the surer to show it, unless it is too dear.
    let solver = inquiry.solver;
    let is_dear = CALLS * inquiry.drawn.original.case.work() > MOST_SHARE * solver.work_left();
    let trial = if is_dear { inquiry.small } else { inquiry.drawn };
    let (declared, original) = (&solver.declared, &trial.original);
    let posed = solver.other_problem(trial);
    let other = of_another_size(&original.case, declared).problem(declared.equation);
    let (before, asked) = ((&other, ORIGINAL_FRAME), (&posed, &trial.transform));
    let requests = [before, (&original.problem, ORIGINAL_FRAME), asked, before, asked];
    let [_, _, first, _, second] = requests.map(|(problem, frame)| solver.run(problem, frame));
    let apart = match (first, second) {
        (Err(Stop::Skipped(_)), _) | (_, Err(Stop::Skipped(_))) => return None,
        (Ok(first), Ok(second)) => original.distance_beyond_digits(&first, &second),
        (Err(_), Err(_)) => 0.0,
        _ => f64::INFINITY,
    };
    let is_repeatable = apart
        <= MARGIN * original.estimate(solver, &posed, ORIGINAL_FRAME)
            + original.iteration_bound(None);
    inquiry.note(if !is_repeatable {
        "the solver gives different answers to the same request, depending on the call before"
    } else if apart > 0.0 {
        "the solver's answers to the same request differ, but only by round-off"
    } else {
        "the solver gives the same answer to the same request"
    });
    Some(is_repeatable)
}

fn of_another_size(case: &Case, declared: &Declared) -> Case {
    let cells = case.domain.resolution();
    let mut sizes = [cells - 1, cells / 2, cells * 2].into_iter();
    let size = sizes.find(|&size| size >= 4 && declared.limits.allows_size(size)).unwrap_or(cells);
    let steps = if size > cells { 4 * case.steps } else { case.steps };
    let axes = if declared.grids.square { case.domain.dimensions() } else { 1 };
    let domain =
        case.domain.resized(|spans| spans[..axes].iter_mut().for_each(|span| span.cells = size));
    if domain.flaw().is_some() { case.clone() } else { Case { steps, ..case.on(domain) } }
}
