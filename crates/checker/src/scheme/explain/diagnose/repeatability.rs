//! Whether the answer depends on earlier calls.

use super::inquiry::Inquiry;
use crate::cases::Case;
use crate::measure::{MARGIN, Stop};
use crate::settings::Declared;

const CALLS: f64 = 5.0;
/// The share of the work that is left which this experiment may take.
const MOST_SHARE: f64 = 0.3;

/// Sends the other frame's request after the one at rest, and again after one of another size,
/// which clears most caches. Gives nothing if the runs cannot be made.
pub(super) fn is_repeatable(inquiry: &mut Inquiry) -> Option<bool> {
    // The drawn trial is the surer to show it, unless it is too dear.
    let solver = inquiry.solver;
    let is_dear = CALLS * inquiry.drawn.rest.case.work() > MOST_SHARE * solver.work_left();
    let trial = if is_dear { inquiry.small } else { inquiry.drawn };
    let (declared, rest) = (&solver.declared, &trial.rest);
    let posed = trial.posed(declared);
    let other = of_another_size(&rest.case, declared).problem(declared.equation);
    let [_, _, first, _, second] =
        [&other, &rest.problem, &posed, &other, &posed].map(|problem| solver.run(problem));
    let apart = match (first, second) {
        (Err(Stop::Skipped(_)), _) | (_, Err(Stop::Skipped(_))) => return None,
        (Ok(first), Ok(second)) => {
            rest.distance_beyond_digits(&trial.back(declared, first), &trial.back(declared, second))
        }
        (Err(_), Err(_)) => 0.0,
        _ => f64::INFINITY,
    };
    let is_repeatable =
        apart <= MARGIN * rest.estimate(declared, &posed, &[]) + rest.iteration_bound(None);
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
