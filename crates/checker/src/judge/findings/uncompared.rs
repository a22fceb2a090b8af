//! The fields that a check could say nothing of, in words.

use std::collections::BTreeMap;

use galilei_core::Named;
use galilei_core::text::printable;

use super::Outcome;
use crate::judge::measure::FieldCoverage;

impl Outcome {
    /// A sentence for each field that was not compared. It names symmetries only if others did compare the field.
    #[doc(hidden)]
    pub fn uncompared_fields(&self) -> Vec<String> {
        let mut fields = Named::<BTreeMap<FieldCoverage, Vec<&str>>>::default();
        for finding in &self.findings {
            let evolves =
                |(field, _): &(&str, _)| !finding.static_fields.iter().any(|name| name == field);
            for (field, &coverage) in finding.fields.iter().filter(evolves) {
                if fields.get(field).is_none() {
                    fields.set(field, BTreeMap::new());
                }
                let symmetries = fields[field].entry(coverage).or_default();
                if !symmetries.contains(&finding.symmetry.name()) {
                    symmetries.push(finding.symmetry.name());
                }
            }
        }
        let sentence = |(field, kinds): (&str, &BTreeMap<FieldCoverage, Vec<&str>>)| {
            let clause = |(&coverage, symmetries): (&FieldCoverage, &Vec<&str>)| {
                let why = why_uncompared(coverage)?;
                Some(match kinds.len() {
                    1 => why.into(),
                    _ if self.has_a_matrix() => format!("in some configurations, {why}"),
                    _ => format!("under {}, {why}", symmetries.join(", ")),
                })
            };
            let clauses: Vec<String> = kinds.iter().filter_map(clause).collect();
            (!clauses.is_empty())
                .then(|| format!("`{}` was not compared: {}", printable(field), clauses.join("; ")))
        };
        fields.iter().filter_map(sentence).collect()
    }
}

fn why_uncompared(coverage: FieldCoverage) -> Option<&'static str> {
    match coverage {
        FieldCoverage::Compared => None,
        FieldCoverage::Unchanged => Some("the solver leaves it unchanged, or returns a constant"),
        FieldCoverage::Noise => Some("its noise, or its few printed digits, would hide a fault"),
    }
}
