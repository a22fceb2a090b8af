//! Which values of a matrix account for the claims that do not hold.

use std::collections::BTreeSet;
use std::fmt;

use galilei_core::text::printable;
use galilei_core::{Choice, Named, Symmetry};
use serde::{Deserialize, Serialize};

use super::{Finding, Outcome, Row};
use crate::combinations::{Combination, Options, Pattern, fewest_values, merged};

/// One cause of a failure in a matrix: the fewest values that account for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FailsWith {
    /// What fails.
    pub symmetry: Symmetry,
    /// It fails wherever each of these options has one of its values here. With none, it fails in
    /// every configuration.
    pub options: Named<Vec<Choice>>,
}

/// "reflection: flux = roe"
impl fmt::Display for FailsWith {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.options.is_empty() {
            true => write!(f, "{}: every configuration", self.symmetry),
            false => write!(f, "{}: {}", self.symmetry, values_in_words(&self.options)),
        }
    }
}

/// What a configuration can show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trouble {
    Fails(Symmetry),
    Open(Symmetry),
    Refused,
}

/// The rows of a matrix, each with the numbers of its values.
pub(crate) struct Seen<'a> {
    pub(crate) options: &'a Options,
    pub(crate) rows: Vec<(Combination, Row<'a>)>,
}

impl Trouble {
    /// Whether a row has it. Nothing, if the row cannot say.
    fn is_in(self, row: &Row) -> Option<bool> {
        let run = |symmetry| row.finding(symmetry).filter(|finding| !finding.refused);
        match self {
            Self::Fails(symmetry) => {
                run(symmetry).filter(|f| f.holds || f.is_refuted()).map(|f| !f.holds)
            }
            Self::Open(symmetry) => run(symmetry).map(|f| !f.holds && !f.is_refuted()),
            Self::Refused => Some(row.refusal().is_some()),
        }
    }
}

impl<'a> Seen<'a> {
    pub(crate) fn new(options: &'a Options, rows: impl IntoIterator<Item = Row<'a>>) -> Self {
        let numbered = |row: Row<'a>| Some((options.combination(&row.configuration)?, row));
        Self { options, rows: rows.into_iter().filter_map(numbered).collect() }
    }

    pub(crate) fn symmetries(&self) -> BTreeSet<Symmetry> {
        self.rows
            .iter()
            .flat_map(|(_, row)| &row.findings)
            .map(|finding| finding.symmetry)
            .collect()
    }

    fn with(&self, is_it: impl Fn(&Row) -> bool) -> Vec<Combination> {
        self.rows.iter().filter(|(_, row)| is_it(row)).map(|(numbers, _)| numbers.clone()).collect()
    }

    /// The fewest values that account for a trouble.
    pub(crate) fn patterns(&self, trouble: Trouble) -> Vec<Pattern> {
        let mut others = self.with(|row| trouble.is_in(row) == Some(false));
        // Otherwise it would be said to fail in every configuration, though some are open.
        if let (Trouble::Fails(symmetry), true) = (trouble, others.is_empty()) {
            others = self.with(|row| Trouble::Open(symmetry).is_in(row) == Some(true));
        }
        fewest_values(&self.with(|row| trouble.is_in(row) == Some(true)), &others)
    }

    fn causes(&self, trouble: Trouble) -> Vec<Named<Vec<Choice>>> {
        merged(&self.patterns(trouble)).iter().map(|numbers| self.options.values(numbers)).collect()
    }

    /// For each cause of a trouble, the rows that show it. Those with no other cause come first.
    pub(crate) fn rows_of_each_cause(&self, trouble: Trouble) -> Vec<Vec<&Row<'a>>> {
        let causes = self.causes(trouble);
        let troubled =
            self.rows.iter().map(|(_, row)| row).filter(|row| trouble.is_in(row) == Some(true));
        let rows_of = |cause| {
            let mut rows: Vec<_> = troubled.clone().filter(|row| has(row, cause)).collect();
            rows.sort_by_key(|row| causes.iter().filter(|any| has(row, any)).count());
            rows
        };
        causes.iter().map(rows_of).collect()
    }

    /// "only with flux = roe, or with order = 2 and limiter = 1 or 3"
    fn in_words(&self, trouble: Trouble, only: &str) -> Option<String> {
        let causes = self.causes(trouble);
        if causes.first()?.is_empty() {
            let is_whole = self.rows.iter().all(|(_, row)| trouble.is_in(row).is_some());
            return Some(format!(
                "in every configuration{}",
                if is_whole { "" } else { " that was run" }
            ));
        }
        let each: Vec<_> = causes.iter().map(values_in_words).collect();
        Some(format!("{only}with {}", each.join("; and with ")))
    }
}

fn has(row: &Row, cause: &Named<Vec<Choice>>) -> bool {
    cause.iter().all(|(option, values)| {
        values.iter().any(|value| row.configuration[option].reads_as(value))
    })
}

fn values_in_words(options: &Named<Vec<Choice>>) -> String {
    let of_one = |(option, values): (&str, &Vec<Choice>)| {
        let values: Vec<String> = values.iter().map(Choice::to_string).collect();
        format!("{option} = {}", values.join(" or "))
    };
    printable(&options.iter().map(of_one).collect::<Vec<_>>().join(", "))
}

impl Outcome {
    fn options(&self) -> Options {
        Options::seen_in(self.findings.iter().map(|finding| &finding.configuration))
    }

    /// For each symmetry that fails in a matrix, the fewest values that account for that. Two
    /// separate causes give two entries.
    pub fn fails_with(&self) -> Vec<FailsWith> {
        let options = self.options();
        let seen = Seen::new(&options, self.rows().into_iter().filter(|_| self.has_a_matrix()));
        let of_one = |symmetry| {
            let causes = seen.causes(Trouble::Fails(symmetry)).into_iter();
            causes.map(move |options| FailsWith { symmetry, options })
        };
        seen.symmetries().into_iter().flat_map(of_one).collect()
    }

    /// The same in sentences, with what is open and what the solver refuses.
    #[doc(hidden)]
    pub fn headlines(&self) -> Vec<String> {
        let options = self.options();
        let seen = Seen::new(&options, self.rows().into_iter().filter(|_| self.has_a_matrix()));
        let (mut lines, mut open) = (Vec::new(), Named::<Vec<String>>::default());
        for symmetry in seen.symmetries() {
            let where_open = seen.in_words(Trouble::Open(symmetry), "");
            let only = if where_open.is_none() { "only " } else { "" };
            lines.extend(
                seen.in_words(Trouble::Fails(symmetry), only)
                    .map(|words| format!("`{symmetry}` fails {words}")),
            );
            if let Some(words) = where_open {
                let others = open.get(&words).cloned().unwrap_or_default();
                open.set(words, [others, vec![format!("`{symmetry}`")]].concat());
            }
        }
        for (words, names) in open {
            lines.push(format!(
                "{} {} open {words}",
                names.join(", "),
                if names.len() == 1 { "is" } else { "are" }
            ));
        }
        lines.extend(
            seen.in_words(Trouble::Refused, "")
                .map(|words| format!("the solver cannot be run {words}")),
        );
        lines
    }

    /// One finding for each cause: the one that was explained, if any was.
    pub(super) fn one_failure_of_each_cause(&self) -> Vec<&Finding> {
        let options = self.options();
        let (seen, mut shown) = (Seen::new(&options, self.rows()), Vec::<&Finding>::new());
        for symmetry in seen.symmetries() {
            let troubles = [Trouble::Fails(symmetry), Trouble::Open(symmetry)];
            for rows in troubles.into_iter().flat_map(|trouble| seen.rows_of_each_cause(trouble)) {
                let findings = rows.iter().filter_map(|row| row.finding(symmetry));
                shown.extend(findings.min_by_key(|finding| !finding.is_explained()));
            }
        }
        for rows in seen.rows_of_each_cause(Trouble::Refused) {
            shown.extend(rows.first().into_iter().flat_map(|row| &row.findings));
        }
        self.findings
            .iter()
            .filter(|&finding| shown.iter().any(|&one| std::ptr::eq(one, finding)))
            .collect()
    }
}
