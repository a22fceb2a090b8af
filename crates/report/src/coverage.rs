//! What a check did not cover: symmetries that were left out, and fields that were not compared.

use galilei_checker::LeftOut;

use crate::{Checked, Report};

impl Report {
    pub(crate) fn left_out(&self) -> impl Iterator<Item = (&Checked, &LeftOut)> {
        self.checks
            .iter()
            .flat_map(|check| check.outcome.left_out.iter().map(move |left| (check, left)))
    }

    /// The name of each symmetry that was left out, and the rest of its row in a table.
    pub(crate) fn left_out_rows(&self) -> Vec<[String; 2]> {
        let lefts = self.gathered(|check| check.outcome.left_out_once());
        let row = |(left, schemes): (LeftOut, String)| {
            let [name, text] = row(&left);
            [name, text + &schemes]
        };
        lefts.into_iter().map(row).collect()
    }

    /// The notes, after one for each field that was not compared.
    pub(crate) fn caveats(&self) -> impl Iterator<Item = String> {
        let fields = self.gathered(|check| check.outcome.uncompared_fields());
        fields.into_iter().map(|(note, schemes)| note + &schemes).chain(self.notes())
    }
}

pub(crate) fn row(left: &LeftOut) -> [String; 2] {
    [left.symmetry.to_string(), format!("left out: {}", left.reason.replace('\n', " "))]
}
