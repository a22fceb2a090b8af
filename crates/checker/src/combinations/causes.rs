//! The fewest values that tell some combinations from the others.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Combination, Pattern};

/// The search for one combination's smallest patterns takes no more than this many of a size. Past
/// that, a pattern is still true, and may not be the smallest.
const MOST_PATTERNS: usize = 2000;

/// Patterns that between them match every one of `failing`, and none of `others`. A combination that
/// is in neither may be matched or not.
pub(crate) fn fewest_values(failing: &[Combination], others: &[Combination]) -> Vec<Pattern> {
    let candidates: BTreeSet<Pattern> =
        failing.iter().flat_map(|one| smallest_patterns(one, others)).collect();
    let matching = |one: &Combination| {
        candidates.iter().filter(|pattern| pattern.matches(one)).collect::<Vec<_>>()
    };
    let mut left: Vec<(&Combination, Vec<&Pattern>)> =
        failing.iter().map(|one| (one, matching(one))).collect();
    let mut chosen = Vec::new();
    // The combination with the fewest candidates goes first, since one of those is needed anyway.
    while let Some((_, its)) = left.iter().min_by_key(|(_, its)| its.len()) {
        let worth = |pattern: &&&Pattern| {
            let matched = left.iter().filter(|(one, _)| pattern.matches(one)).count();
            (Reverse(matched), pattern.values().count())
        };
        let Some(&best) = its.iter().min_by_key(worth) else { break };
        left.retain(|(one, _)| !best.matches(one));
        chosen.push(best.clone());
    }
    without_the_needless(chosen, failing)
}

/// Those with the fewest values that match it, and none of the others.
fn smallest_patterns(combination: &Combination, others: &[Combination]) -> BTreeSet<Pattern> {
    let mut patterns = BTreeSet::from([Pattern::any(combination.len())]);
    loop {
        let (mut found, mut longer) = (BTreeSet::new(), BTreeSet::new());
        for pattern in patterns {
            let Some(other) =
                others.iter().find(|other| *other != combination && pattern.matches(other))
            else {
                found.insert(pattern);
                continue;
            };
            // It needs a value that this other one lacks.
            let differing = (0..other.len()).filter(|&option| other[option] != combination[option]);
            longer.extend(differing.map(|option| pattern.with(option, combination[option])));
        }
        if !found.is_empty() {
            return found;
        }
        patterns = longer.into_iter().take(MOST_PATTERNS).collect();
    }
}

fn without_the_needless(mut patterns: Vec<Pattern>, failing: &[Combination]) -> Vec<Pattern> {
    patterns
        .sort_by_key(|pattern| (pattern.values().count(), pattern.values().collect::<Vec<_>>()));
    for index in (0..patterns.len()).rev() {
        let pattern = patterns.remove(index);
        if !failing.iter().all(|one| patterns.iter().any(|other| other.matches(one))) {
            patterns.insert(index, pattern);
        }
    }
    patterns
}

/// Joins patterns that differ in the value of one option alone. Each result has a list of values for
/// each option, which is empty if any value will do.
pub(crate) fn merged(patterns: &[Pattern]) -> Vec<Vec<Vec<usize>>> {
    let as_lists =
        |pattern: &Pattern| pattern.0.iter().map(|value| Vec::from_iter(*value)).collect();
    let mut all: Vec<Vec<Vec<usize>>> = patterns.iter().map(as_lists).collect();
    for option in 0..patterns.first().map_or(0, |pattern| pattern.0.len()) {
        let mut joined: Vec<Vec<Vec<usize>>> = Vec::new();
        for lists in all {
            let is_alike = |known: &&mut Vec<Vec<usize>>| {
                (0..lists.len()).all(|other| other == option || known[other] == lists[other])
            };
            match joined.iter_mut().find(is_alike) {
                Some(known) => known[option].extend(&lists[option]),
                None => joined.push(lists),
            }
        }
        all = joined;
    }
    all
}

#[cfg(test)]
mod tests {
    use super::super::Allowed;
    use super::*;

    fn causes(sizes: &[usize], fails: fn(&[usize]) -> bool) -> Vec<Vec<Vec<usize>>> {
        let all = Allowed { sizes, avoided: Vec::new() }.all(usize::MAX).unwrap();
        let (failing, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|one| fails(one));
        merged(&fewest_values(&failing, &others))
    }

    #[test]
    fn values_of_one_option_are_one_cause_and_what_two_causes_imply_is_no_third() {
        assert_eq!(causes(&[2, 2], |_| true), [[[0; 0]; 2]]);
        assert!(causes(&[2, 2], |_| false).is_empty());
        assert_eq!(
            causes(&[4, 3, 2], |c| c[0] > 1 && c[1] > 0),
            [[vec![2, 3], vec![1, 2], vec![]]]
        );
        assert_eq!(
            causes(&[2, 2, 2], |c| c[1 + c[0]] == 1),
            [[vec![0], vec![1], vec![]], [vec![1], vec![], vec![1]]]
        );
    }
}
