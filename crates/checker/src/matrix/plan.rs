//! Which configurations to check: at first, and then to confirm what those have shown.

use crate::combinations::{Allowed, Combination, Options, Pattern, pairs};
use crate::judge::{Seen, Trouble};
use crate::settings::{CheckError, Cover, Matrix};

/// Up to this many combinations, all are checked unless the user asks for pairs.
const MOST_BY_DEFAULT: usize = 32;
/// More configurations than this would not end, and their report would not open.
const MOST_CONFIGURATIONS: usize = 10_000;

pub(super) struct Plan {
    pub(super) options: Options,
    sizes: Vec<usize>,
    pub(super) excluded: Vec<Pattern>,
    pub(super) first: Vec<Combination>,
    /// Whether those are all that there are.
    pub(super) is_whole: bool,
}

impl Plan {
    /// The matrix is valid.
    pub(super) fn of(matrix: &Matrix) -> Result<Self, CheckError> {
        let options = Options(matrix.options.clone());
        let excluded: Vec<_> =
            matrix.excluded.iter().filter_map(|values| options.pattern(values)).collect();
        let sizes = options.sizes();
        let allowed = Allowed { sizes: &sizes, avoided: excluded.clone() };
        let too_many = || {
            CheckError::Invalid(format!(
                "the matrix has over {MOST_CONFIGURATIONS} configurations to check. Cover only pairs, or give it fewer values"
            ))
        };
        let mut two_largest = sizes.clone();
        two_largest.sort_unstable();
        if two_largest.iter().rev().take(2).product::<usize>() > MOST_CONFIGURATIONS {
            return Err(too_many());
        }
        let all = match matrix.cover {
            None => allowed.all(MOST_BY_DEFAULT),
            Some(Cover::All) => Some(allowed.all(MOST_CONFIGURATIONS).ok_or_else(too_many)?),
            Some(Cover::Pairs) => None,
        };
        let first = all.unwrap_or_else(|| allowed.covering(pairs(&sizes), &[]));
        if first.is_empty() {
            return Err(CheckError::Invalid("`matrix-exclude` leaves no configuration".into()));
        }
        let is_whole = allowed.all(first.len()).is_some();
        Ok(Self { options, sizes, excluded, first, is_whole })
    }

    pub(super) fn avoiding(&self, patterns: &[Pattern]) -> Allowed<'_> {
        Allowed { sizes: &self.sizes, avoided: [&self.excluded, patterns].concat() }
    }

    /// The next configurations that could prove wrong what has been seen. None, once it is confirmed.
    pub(super) fn further(&self, seen: &Seen) -> Vec<Combination> {
        let refused = seen.patterns(Trouble::Refused);
        // Each trouble's causes, and what else keeps a configuration from showing it.
        let mut troubles = vec![(refused.clone(), Vec::new())];
        for symmetry in seen.symmetries() {
            troubles.push((seen.patterns(Trouble::Fails(symmetry)), refused.clone()));
        }
        let mut further: Vec<Combination> = Vec::new();
        let mut add = |wanted, avoided: &[Pattern], most| {
            let known: Vec<_> =
                seen.rows.iter().map(|(numbers, _)| numbers).chain(&further).collect();
            let more = self.avoiding(avoided).covering(wanted, &known);
            further.extend(more.into_iter().take(most));
            further.len()
        };
        // A cause is put to the test beside every other value. One run may refute it, so it gets one.
        let mut tests = 0;
        for (causes, besides) in &troubles {
            for cause in causes {
                let others: Vec<_> =
                    causes.iter().filter(|other| *other != cause).chain(besides).cloned().collect();
                tests = add(self.beside_each_value(cause), &others, 1);
            }
        }
        // A pair that was seen only where something else failed may hide a second cause.
        for (causes, besides) in
            troubles.iter().filter(|(causes, _)| tests == 0 && !causes.is_empty())
        {
            add(pairs(&self.sizes), &[&causes[..], besides].concat(), usize::MAX);
        }
        further
    }

    fn beside_each_value(&self, cause: &Pattern) -> Vec<Pattern> {
        let free = (0..self.sizes.len()).filter(|&option| cause.0[option].is_none());
        let beside = free
            .flat_map(|option| (0..self.sizes[option]).map(move |value| cause.with(option, value)));
        beside.chain([cause.clone()]).collect()
    }
}
