//! What a check did not cover: symmetries that were left out, and fields that were not compared.

use std::collections::BTreeMap;

use galilei_checker::{FieldCoverage, LeftOut, Named};
use galilei_core::text::printable;

use crate::{Checked, Report};

impl Report {
    pub(crate) fn left_out(&self) -> impl Iterator<Item = (&Checked, &LeftOut)> {
        self.checks
            .iter()
            .flat_map(|check| check.outcome.left_out.iter().map(move |left| (check, left)))
    }

    /// The name of each symmetry that was left out, and the rest of its row in a table.
    pub(crate) fn left_out_rows(&self) -> Vec<[String; 2]> {
        let lefts = self.gathered(|check| check.outcome.left_out.clone());
        let row = |(left, schemes): (LeftOut, String)| {
            let [name, text] = row(&left);
            [name, text + &schemes]
        };
        lefts.into_iter().map(row).collect()
    }

    /// The notes, after one for each field that was not compared.
    pub(crate) fn caveats(&self) -> impl Iterator<Item = String> {
        let fields = self.gathered(uncompared_fields);
        fields.into_iter().map(|(note, schemes)| note + &schemes).chain(self.notes())
    }
}

pub(crate) fn row(left: &LeftOut) -> [String; 2] {
    [left.symmetry.to_string(), format!("left out: {}", left.reason.replace('\n', " "))]
}

/// A sentence for each. It names symmetries only if others did compare the field.
fn uncompared_fields(check: &Checked) -> Vec<String> {
    let mut fields = Named::<BTreeMap<FieldCoverage, Vec<&str>>>::default();
    for finding in &check.outcome.findings {
        for (field, &coverage) in finding.fields.iter() {
            if fields.get(field).is_none() {
                fields.set(field, BTreeMap::new());
            }
            fields[field].entry(coverage).or_default().push(finding.symmetry.name());
        }
    }
    let sentence = |(field, kinds): (&str, &BTreeMap<FieldCoverage, Vec<&str>>)| {
        let clause = |(&coverage, symmetries): (&FieldCoverage, &Vec<&str>)| {
            let why = why_uncompared(coverage)?;
            Some(match kinds.len() {
                1 => why.into(),
                _ => format!("under {}, {why}", symmetries.join(", ")),
            })
        };
        let clauses: Vec<String> = kinds.iter().filter_map(clause).collect();
        (!clauses.is_empty())
            .then(|| format!("`{}` was not compared: {}", printable(field), clauses.join("; ")))
    };
    fields.iter().filter_map(sentence).collect()
}

fn why_uncompared(coverage: FieldCoverage) -> Option<&'static str> {
    match coverage {
        FieldCoverage::Compared => None,
        FieldCoverage::Unchanged => Some("the solver leaves it unchanged, or returns a constant"),
        FieldCoverage::Noise => Some("its noise, or its few printed digits, would hide a fault"),
        _ => Some("its runs could not show a fault"),
    }
}
