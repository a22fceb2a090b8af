//! Whether a failure needs certain numbers of cells, such as odd ones.

use std::ops::Range;

use galilei_core::frame::AXIS_NAMES;

use super::inquiry::Inquiry;
use crate::judge::{Refining, Symptom, Trial, plainly_converges};
use crate::scheme::cases::Case;

/// Blocks and vectors have lengths up to this, as far as their remainders are looked for.
const LONGEST_PERIOD: usize = 6;
/// If this many sizes in a row all fail, the size is taken not to matter.
const SIZES_IN_A_ROW: usize = 4;

/// Tries the next sizes, and describes any pattern in those that fail.
pub(super) fn needs_certain_sizes(inquiry: &mut Inquiry, symptom: Symptom) -> bool {
    let trial = if matches!(symptom, Symptom::Persists(_)) { inquiry.drawn } else { inquiry.small };
    let domain = &trial.original.case.domain;
    let dimensions = domain.dimensions();
    let mut fails =
        |axes: Range<usize>, more: usize| fails_on_more_cells(inquiry, trial, symptom, axes, more);
    if !domain.is_a_grid()
        || (1..SIZES_IN_A_ROW).all(|more| fails(0..dimensions, more) != Some(false))
    {
        return false;
    }

    let is_one_size = dimensions == 1 || inquiry.solver.declared.grids.square;
    for (axis, name) in AXIS_NAMES.iter().enumerate().take(if is_one_size { 1 } else { dimensions })
    {
        let axes = if is_one_size { 0..dimensions } else { axis..axis + 1 };
        let mut pattern = Vec::new();
        for more in 0..2 * LONGEST_PERIOD {
            if more == SIZES_IN_A_ROW && !pattern.contains(&false) {
                break;
            }
            let Some(fails) = fails_on_more_cells(inquiry, trial, symptom, axes.clone(), more)
            else {
                break;
            };
            pattern.push(fails);
            if let Some(sizes) = sizes_in_words(domain.spans()[axis].cells, &pattern) {
                let along = if is_one_size { String::new() } else { format!(" along {name}") };
                let (first, count) = (domain.spans()[axis].cells, pattern.len());
                inquiry.note(format!(
                    "it fails only on {sizes}{along}, of the {count} sizes from N = {first}"
                ));
                return true;
            }
        }
    }
    false
}

fn fails_on_more_cells(
    inquiry: &mut Inquiry,
    trial: &Trial<Case>,
    symptom: Symptom,
    axes: Range<usize>,
    more: usize,
) -> Option<bool> {
    let before = &trial.original.case;
    let mut case = before.on(before
        .domain
        .resized(|spans| spans[axes.clone()].iter_mut().for_each(|span| span.cells += more)));
    // A shorter run keeps the steps stable.
    let fewest = before.domain.spans()[axes].iter().map(|span| span.cells).min()?;
    case.duration *= (fewest as f64 / (fewest + more) as f64).powi(2);
    let transform = inquiry.solver.refitted(trial, &case);
    if let Symptom::Persists(claim) = symptom {
        let altered = inquiry.alter(trial, &case, transform)?;
        return plainly_converges(inquiry.solver, &altered, claim).map(|converges| !converges);
    }
    inquiry.read(&case, transform).size().map(|size| size > 0.0)
}

/// `fails` is for the sizes from `first` on. It must have repeated itself, and be of both sorts.
fn sizes_in_words(first: usize, fails: &[bool]) -> Option<String> {
    let period = fails.len() / 2;
    let repeats = fails.len() == 2 * period && fails[..period] == fails[period..];
    if !(repeats && fails.first() == Some(&true) && fails.contains(&false)) {
        return None;
    }
    let mut remainders: Vec<usize> =
        (0..period).filter(|&more| fails[more]).map(|more| (first + more) % period).collect();
    remainders.sort_unstable();
    Some(match (period, &remainders[..]) {
        (2, [1]) => "odd sizes".into(),
        (2, _) => "even sizes".into(),
        (_, [0]) => format!("sizes that are multiples of {period}"),
        (_, [1, ..]) if remainders.len() == period - 1 => {
            format!("sizes that are not multiples of {period}")
        }
        _ => format!("sizes N with N mod {period} in {remainders:?}"),
    })
}

#[cfg(test)]
mod tests {
    use super::sizes_in_words;

    #[test]
    fn a_pattern_is_named_only_once_it_has_repeated() {
        let of = |first: usize, count, fails: fn(usize) -> bool| {
            sizes_in_words(first, &(first..first + count).map(fails).collect::<Vec<_>>())
        };
        assert_eq!(of(9, 4, |n| n % 2 == 1).unwrap(), "odd sizes");
        assert_eq!(of(9, 6, |n| n % 3 == 0).unwrap(), "sizes that are multiples of 3");
        assert_eq!(of(9, 8, |n| n % 4 != 0).unwrap(), "sizes that are not multiples of 4");
        assert_eq!(of(12, 10, |n| n % 5 == 2).unwrap(), "sizes N with N mod 5 in [2]");
        assert_eq!(
            [of(9, 3, |n| n % 2 == 1), of(9, 4, |_| true), of(9, 6, |n| n == 9)],
            [None, None, None]
        );
    }
}
