//! How a result differs from the one that is recorded.
//!
//! On the same cases, a solver repeats its defects to its noise, so the allowances are tight. On other
//! cases defects differ severalfold, and only gross changes count. docs/snapshots.md has the
//! measurements behind both.

use galilei_core::digits::small;
use galilei_core::{Named, Verdict};

use super::record::Record;
use crate::judge::{Finding, Imprint, ranges_in_words};

/// The factors by which a defect may grow, and an exact range shrink.
struct Allowance {
    defect: f64,
    range: f64,
}

const ON_THE_SAME_CASES: Allowance = Allowance { defect: 2.0, range: 10.0 };
const ON_OTHER_CASES: Allowance = Allowance { defect: 100.0, range: 1e4 };
/// On the same cases. Orders are kept to a tenth, and a real loss is half an order or more.
const ORDER_ALLOWANCE: f64 = 0.35;

pub(super) fn have_the_same_cases(old: &Record, new: &Record) -> bool {
    old.trials.as_ref().zip(new.trials.as_ref()).is_some_and(|(old, new)| old.cases == new.cases)
}

/// In words, each way in which a finding with a defect is weaker than a record with one.
pub(super) fn regressions(old: &Record, new: &Record, finding: &Finding) -> Vec<String> {
    let is_sharp = have_the_same_cases(old, new);
    let allowance = if is_sharp { ON_THE_SAME_CASES } else { ON_OTHER_CASES };
    let made = |record: &Record| record.trials.as_ref().map(|trials| trials.made);
    let mut found = Vec::new();
    if new.crashes && is_sharp && (!old.crashes || made(new) < made(old)) {
        found.push("the solver now fails in a frame in which it ran".into());
    }
    if is_sharp && old.verdict == Verdict::Convergent && new.verdict == Verdict::Broken {
        found.push("the defect vanished under refinement, and now does not".into());
    }
    if let Some((before, now)) =
        old.order.zip(new.order).filter(|(before, now)| is_sharp && *now < before - ORDER_ALLOWANCE)
    {
        found.push(format!("the order has fallen from {before:.1} to {now:.1}"));
    }
    if let Some((before, now)) = old.exact_within.as_ref().zip(new.exact_within.as_ref())
        && has_shrunk(before, now, allowance.range)
    {
        found.push(format!("the exact range has shrunk. It was {}", ranges_in_words(before)));
    }
    let in_a_trial = grown_trial(old, &finding.imprint).filter(|_| is_sharp);
    // A crash ends the trials, so the largest defect may not have been seen.
    let sizes = old
        .defect
        .zip(new.defect)
        .filter(|(before, now)| !old.crashes && *now > allowance.defect * before);
    found.extend(in_a_trial.or(sizes.map(|(before, now)| {
        format!("the defect has grown from {} to {}", small(before), small(now))
    })));
    found
}

/// Whether a result that is no weaker is worth accepting.
pub(super) fn is_stronger(old: &Record, new: &Record) -> bool {
    if new.quick && !old.quick || new.is_open() {
        return false;
    }
    if !have_the_same_cases(old, new) {
        return new.trials.is_none() && new.verdict < old.verdict;
    }
    let ranges = new.exact_within.as_ref().zip(old.exact_within.as_ref());
    (new.verdict == Verdict::Convergent && old.verdict != Verdict::Convergent)
        || (old.crashes && !new.crashes)
        || old.order.zip(new.order).is_some_and(|(before, now)| now > before + ORDER_ALLOWANCE)
        || old
            .defect
            .zip(new.defect)
            .is_some_and(|(before, now)| before > ON_THE_SAME_CASES.defect * now)
        || ranges.is_some_and(|(now, before)| has_shrunk(now, before, ON_THE_SAME_CASES.range))
}

fn has_shrunk(before: &Named<[f64; 2]>, now: &Named<[f64; 2]>, allowance: f64) -> bool {
    before.iter().any(|(unit, [low, high])| {
        now.get(unit).is_some_and(|now| now[0] > low * allowance || now[1] < high / allowance)
    })
}

/// A new fault may be far smaller than the accepted one, but act in another field, frame or case.
fn grown_trial(old: &Record, imprint: &Imprint) -> Option<String> {
    let (trials, mut grown) = (old.trials.as_ref()?, Vec::new());
    for (index, trial) in imprint.trials.iter().enumerate() {
        for (field, &[now, noise]) in trial.fields.iter() {
            let before = trials.defect(index, field);
            grown.extend(before.map(|before| (now / before.max(noise), trial, field, before, now)));
        }
    }
    grown.retain(|(factor, ..)| *factor > ON_THE_SAME_CASES.defect);
    let (_, trial, field, before, now) = grown.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let before = if before == 0.0 { "noise".into() } else { small(before) };
    Some(format!(
        "the defect in `{field}` has grown from {before} to {}\nunder {}\non {}",
        small(now),
        trial.frame,
        trial.case
    ))
}
