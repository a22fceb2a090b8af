//! Options and values by their numbers.

use galilei_core::{Choice, Named};

/// For each option, the number of its value.
pub(crate) type Combination = Vec<usize>;

/// Values for some of the options. It stands for every combination that has them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern(pub(crate) Vec<Option<usize>>);

impl Pattern {
    /// The one that every combination matches.
    pub(crate) fn any(options: usize) -> Self {
        Self(vec![None; options])
    }

    /// Each option that it fixes, with the value.
    pub(crate) fn values(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().enumerate().filter_map(|(option, value)| Some((option, (*value)?)))
    }

    pub(crate) fn matches(&self, combination: &[usize]) -> bool {
        self.values().all(|(option, value)| combination[option] == value)
    }

    pub(crate) fn with(&self, option: usize, value: usize) -> Self {
        let mut pattern = self.clone();
        pattern.0[option] = Some(value);
        pattern
    }
}

/// Each option with its values.
pub(crate) struct Options(pub(crate) Named<Vec<Choice>>);

impl Options {
    /// Those that occur in some configurations, in the order in which they do.
    pub(crate) fn seen_in<'a>(configurations: impl IntoIterator<Item = &'a Named<Choice>>) -> Self {
        let mut options = Named::<Vec<Choice>>::default();
        for (option, value) in configurations.into_iter().flat_map(Named::iter) {
            match options.get_mut(option) {
                Some(values) if values.iter().any(|known| known.reads_as(value)) => {}
                Some(values) => values.push(value.clone()),
                None => options.set(option, vec![value.clone()]),
            }
        }
        Self(options)
    }

    /// How many values each has.
    pub(crate) fn sizes(&self) -> Vec<usize> {
        self.0.values().map(Vec::len).collect()
    }

    /// Nothing, if it has an option or a value that these lack.
    pub(crate) fn pattern(&self, chosen: &Named<Choice>) -> Option<Pattern> {
        let number = |(option, values): (&str, &Vec<Choice>)| {
            values
                .iter()
                .position(|value| chosen.get(option).is_some_and(|its| its.reads_as(value)))
        };
        let pattern = Pattern(self.0.iter().map(number).collect());
        (pattern.values().count() == chosen.iter().len()).then_some(pattern)
    }

    /// Nothing, unless it has a value for each option.
    pub(crate) fn combination(&self, configuration: &Named<Choice>) -> Option<Combination> {
        self.pattern(configuration)?.0.into_iter().collect()
    }

    pub(crate) fn configuration(&self, combination: &[usize]) -> Named<Choice> {
        self.chosen(&Pattern(combination.iter().copied().map(Some).collect()))
    }

    pub(crate) fn chosen(&self, pattern: &Pattern) -> Named<Choice> {
        let each = self.0.iter().zip(&pattern.0);
        each.filter_map(|((option, values), number)| Some((option, values[(*number)?].clone())))
            .collect()
    }

    /// The values with these numbers, of each option that has any.
    pub(crate) fn values(&self, numbers: &[Vec<usize>]) -> Named<Vec<Choice>> {
        let each = self.0.iter().zip(numbers).filter(|(_, numbers)| !numbers.is_empty());
        each.map(|((option, values), numbers)| {
            (option, numbers.iter().map(|&at| values[at].clone()).collect())
        })
        .collect()
    }
}
