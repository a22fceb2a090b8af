use galilei_core::Symmetry;
use galilei_core::coverage::Unreached;
use galilei_core::text::printable;

use super::{Advice, Finding};
use crate::judge::verdict::LeftOut;
use crate::settings::{Dialect, Precision};

/// What a check found. `Display` gives the text that [`Check::assert`](crate::Check::assert) prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The scheme's name.
    pub scheme: String,
    /// The equation's name.
    pub equation: String,
    /// The number of space dimensions.
    pub dimensions: usize,
    /// The solver's declared arithmetic.
    pub precision: Precision,
    /// The seed of the random cases.
    pub seed: u64,
    /// How many times the solver ran.
    pub solver_calls: usize,
    /// One for each symmetry that was checked, in each configuration of any matrix.
    pub findings: Vec<Finding>,
    /// The symmetries that would make sense for the problem, but were not checked.
    pub left_out: Vec<LeftOut>,
    /// Hints and caveats that concern the whole check.
    pub notes: Vec<String>,
    /// What to declare next, if a declaration could explain what does not hold.
    pub advice: Option<Advice>,
    /// The lines that no case ran. The notes have them in brief.
    #[doc(hidden)]
    pub unreached: Vec<Unreached>,
}

impl Outcome {
    /// One with no findings yet, in double precision.
    #[doc(hidden)]
    pub fn empty(scheme: &str, equation: &str, dimensions: usize, seed: u64) -> Self {
        Self {
            scheme: printable(scheme),
            equation: printable(equation),
            dimensions,
            precision: Precision::F64,
            seed,
            solver_calls: 0,
            findings: Vec::new(),
            left_out: Vec::new(),
            notes: Vec::new(),
            advice: None,
            unreached: Vec::new(),
        }
    }

    /// Whether every claim holds.
    pub fn holds(&self) -> bool {
        self.findings.iter().all(|finding| finding.holds)
    }

    /// The findings whose claims do not hold: roots first, then what fails through them, then what
    /// is only left open. Of a matrix, there is one for each cause.
    #[doc(hidden)]
    pub fn failures(&self) -> Vec<&Finding> {
        let mut failures = match self.has_a_matrix() {
            true => self.one_failure_of_each_cause(),
            false => self.findings.iter().filter(|finding| !finding.holds).collect(),
        };
        failures.sort_by_key(|finding| {
            let is_secondary = finding.diagnosis.as_ref().is_some_and(|d| d.through.is_some());
            (!finding.is_refuted(), is_secondary)
        });
        failures
    }

    /// With the flags in its words spelt as the user writes settings.
    pub(crate) fn spelt(mut self, dialect: &Dialect) -> Self {
        let mut texts: Vec<&mut String> = self.notes.iter_mut().collect();
        texts.extend(self.left_out.iter_mut().map(|left| &mut left.reason));
        for finding in &mut self.findings {
            texts.extend(&mut finding.reason);
            texts.extend(finding.diagnosis.iter_mut().flat_map(|diagnosis| &mut diagnosis.hints));
        }
        texts.into_iter().for_each(|text| *text = dialect.spell(text));
        self
    }

    /// The finding for one symmetry, if it was checked. Of a matrix, it is one whose claim does not
    /// hold, or else the first.
    pub fn finding(&self, symmetry: Symmetry) -> Option<&Finding> {
        let all = self.findings.iter().filter(|finding| finding.symmetry == symmetry);
        all.min_by_key(|finding| (finding.holds, !finding.is_explained()))
    }
}
