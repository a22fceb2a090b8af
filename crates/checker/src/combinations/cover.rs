//! Few combinations that, between them, match some patterns.

use super::{Combination, Pattern};

/// The combinations that match none of some patterns.
pub(crate) struct Allowed<'a> {
    /// How many values each option has.
    pub(crate) sizes: &'a [usize],
    pub(crate) avoided: Vec<Pattern>,
}

/// Every value of every option, alone and beside every value of each other option.
pub(crate) fn pairs(sizes: &[usize]) -> Vec<Pattern> {
    let any = Pattern::any(sizes.len());
    let values: Vec<(usize, usize)> = sizes
        .iter()
        .enumerate()
        .flat_map(|(option, &size)| (0..size).map(move |value| (option, value)))
        .collect();
    let mut pairs = Vec::new();
    for &(option, value) in &values {
        let alone = any.with(option, value);
        let later = values.iter().filter(|(other, _)| *other > option);
        pairs.extend(later.map(|&(other, its)| alone.with(other, its)));
        pairs.push(alone);
    }
    pairs
}

impl Allowed<'_> {
    pub(crate) fn has(&self, combination: &[usize]) -> bool {
        !self.avoided.iter().any(|pattern| pattern.matches(combination))
    }

    /// All of them, with the last option changing fastest, unless there are more than `most`.
    pub(crate) fn all(&self, most: usize) -> Option<Vec<Combination>> {
        let mut starts = vec![Pattern::any(self.sizes.len())];
        for (option, &size) in self.sizes.iter().enumerate() {
            let longer =
                starts.iter().flat_map(|start| (0..size).map(|value| start.with(option, value)));
            starts = longer.filter(|start| self.first_with(start).is_some()).collect();
            if starts.len() > most {
                return None;
            }
        }
        Some(starts.iter().filter_map(|whole| self.first_with(whole)).collect())
    }

    /// Enough of them that each wanted pattern is matched, by one of these or of `seen`, if any can
    /// match it. Each takes in as many patterns as it can.
    pub(crate) fn covering(
        &self,
        mut wanted: Vec<Pattern>,
        seen: &[&Combination],
    ) -> Vec<Combination> {
        let seen: Vec<_> = seen.iter().copied().filter(|seen| self.has(seen)).collect();
        wanted.retain(|pattern| {
            !seen.iter().any(|seen| pattern.matches(seen)) && self.first_with(pattern).is_some()
        });
        let mut cover = Vec::new();
        while let Some(combination) = self.taking_in(&wanted, seen.iter().copied().chain(&cover)) {
            wanted.retain(|pattern| !pattern.matches(&combination));
            cover.push(combination);
        }
        cover
    }

    /// One that matches the first pattern. Each other option takes the value with which the most
    /// patterns can be expected to match, and among equals the one that has been used least.
    fn taking_in<'a>(
        &self,
        wanted: &[Pattern],
        earlier: impl Iterator<Item = &'a Combination> + Clone,
    ) -> Option<Combination> {
        let mut chosen = wanted.first()?.clone();
        for (option, &size) in self.sizes.iter().enumerate() {
            if chosen.0[option].is_some() {
                continue;
            }
            let (mut expected, mut uses) = (vec![0.0; size], vec![0; size]);
            for pattern in wanted {
                if let Some(value) = pattern.0[option] {
                    expected[value] += self.chance(pattern, &chosen);
                }
            }
            earlier.clone().for_each(|combination| uses[combination[option]] += 1);
            let mut values: Vec<usize> = (0..size).collect();
            values
                .sort_by(|&a, &b| expected[b].total_cmp(&expected[a]).then(uses[a].cmp(&uses[b])));
            let mut longer = values.into_iter().map(|value| chosen.with(option, value));
            chosen = longer.find(|longer| self.first_with(longer).is_some())?;
        }
        self.first_with(&chosen)
    }

    /// That the pattern is matched, if the options that are not yet chosen were drawn at random.
    fn chance(&self, pattern: &Pattern, chosen: &Pattern) -> f64 {
        let of_value = |(option, value): (usize, usize)| match chosen.0[option] {
            None => 1.0 / self.sizes[option] as f64,
            Some(own) => f64::from(own == value),
        };
        pattern.values().map(of_value).product()
    }

    /// One that matches the pattern. Free options take their first values where they can.
    fn first_with(&self, pattern: &Pattern) -> Option<Combination> {
        let first: Combination = pattern.0.iter().map(|value| value.unwrap_or(0)).collect();
        let Some(hit) = self.avoided.iter().find(|avoided| avoided.matches(&first)) else {
            return Some(first);
        };
        // One of the free options that it names must take another value.
        let free = hit.values().filter(|&(option, _)| pattern.0[option].is_none());
        let mut others = free.flat_map(|(option, _)| {
            (1..self.sizes[option]).map(move |value| pattern.with(option, value))
        });
        others.find_map(|other| self.first_with(&other))
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn a_cover_has_every_pair_that_an_allowed_combination_has() {
        for seed in 0..200 {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let sizes: Vec<usize> =
                (0..random.random_range(1..6)).map(|_| random.random_range(1..5)).collect();
            let pairs = pairs(&sizes);
            let avoided = (0..random.random_range(0..4))
                .map(|_| pairs[random.random_range(0..pairs.len())].clone());
            let allowed = Allowed { sizes: &sizes, avoided: avoided.collect() };
            let mut all = Allowed { sizes: &sizes, avoided: Vec::new() }.all(1024).unwrap();
            assert_eq!(all.len(), sizes.iter().product::<usize>());
            all.retain(|combination| allowed.has(combination));
            assert_eq!(allowed.all(1024).unwrap(), all, "seed {seed}");

            let cover = allowed.covering(pairs.clone(), &[]);
            assert!(cover.iter().all(|combination| all.contains(combination)), "seed {seed}");
            for pair in &pairs {
                let is_in = |some: &[Combination]| some.iter().any(|one| pair.matches(one));
                assert_eq!(is_in(&cover), is_in(&all), "seed {seed}: {pair:?}");
            }
        }
    }

    #[test]
    fn pairs_of_twenty_options_take_few_combinations() {
        let sizes = [3; 20];
        let allowed = Allowed { sizes: &sizes, avoided: Vec::new() };
        assert_eq!(allowed.all(32), None);
        assert!(allowed.covering(pairs(&sizes), &[]).len() < 30);
    }
}
