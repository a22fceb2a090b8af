//! The outcome of a matrix, one configuration at a time.

use std::collections::BTreeMap;

use galilei_core::{Choice, Named, Symmetry};

use super::{Finding, Outcome};
use crate::judge::verdict::LeftOut;

/// What was found in one configuration. A check without a matrix has one row, with no options.
#[derive(Default)]
pub struct Row<'a> {
    pub configuration: Named<Choice>,
    pub findings: Vec<&'a Finding>,
    pub left_out: Vec<&'a LeftOut>,
}

impl<'a> Row<'a> {
    pub fn finding(&self, symmetry: Symmetry) -> Option<&'a Finding> {
        self.findings.iter().copied().find(|finding| finding.symmetry == symmetry)
    }

    /// The first line of the solver's reason, if it cannot be run in this configuration.
    pub fn refusal(&self) -> Option<&'a str> {
        let refused = self.findings.iter().find(|finding| finding.refused)?;
        Some(refused.reason.as_deref()?.lines().next().unwrap_or_default())
    }

    /// "all hold", or the claims that do not: "reflection FAILS, boost OPEN".
    pub fn summary(&self) -> String {
        let failed = self.findings.iter().filter(|finding| !finding.holds);
        let failed: Vec<_> =
            failed.map(|finding| format!("{} {}", finding.symmetry, finding.mark())).collect();
        match self.refusal() {
            Some(why) => format!("REFUSED: {why}"),
            None if failed.is_empty() => "all hold".into(),
            None => failed.join(", "),
        }
    }
}

impl Outcome {
    #[doc(hidden)]
    pub fn has_a_matrix(&self) -> bool {
        self.findings.iter().any(|finding| !finding.configuration.is_empty())
    }

    #[doc(hidden)]
    pub fn rows(&self) -> Vec<Row<'_>> {
        let (mut rows, mut places) = (Vec::<Row>::new(), BTreeMap::new());
        let mut place_of = |rows: &mut Vec<Row>, configuration: &Named<Choice>| {
            *places.entry(configuration.in_words()).or_insert_with(|| {
                rows.push(Row { configuration: configuration.clone(), ..Row::default() });
                rows.len() - 1
            })
        };
        for finding in &self.findings {
            let place = place_of(&mut rows, &finding.configuration);
            rows[place].findings.push(finding);
        }
        for left in &self.left_out {
            let place = place_of(&mut rows, &left.configuration);
            rows[place].left_out.push(left);
        }
        if rows.is_empty() { vec![Row::default()] } else { rows }
    }

    /// Each symmetry that was left out, once, with how many configurations that concerns.
    #[doc(hidden)]
    pub fn left_out_once(&self) -> Vec<LeftOut> {
        if !self.has_a_matrix() {
            return self.left_out.clone();
        }
        let (mut all, rows) = (BTreeMap::<_, Vec<_>>::new(), self.rows().len());
        self.left_out
            .iter()
            .for_each(|left| all.entry(left.symmetry).or_default().push(&left.reason));
        let once = |(symmetry, reasons): (Symmetry, Vec<&String>)| match reasons.len() {
            count if count == rows => LeftOut::new(symmetry, reasons[0]),
            count => LeftOut::new(
                symmetry,
                &format!("in {count} of {rows} configurations, {}", reasons[0]),
            ),
        };
        all.into_iter().map(once).collect()
    }
}
