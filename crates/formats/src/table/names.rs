//! The names of columns, as headers spell them.

use super::cells::{self, COMMENT};

/// What else the usual fields are called. Conserved quantities are not among them.
const SYNONYMS: [(&str, &[&str]); 10] = [
    ("id", &["ids"]),
    ("x", &["position", "pos", "coordinate", "coord", "xc"]),
    ("y", &["yc"]),
    ("z", &["zc"]),
    ("v", &["vy", "vely", "uy"]),
    ("w", &["vz", "velz", "uz"]),
    ("rho", &["density", "dens", "ρ"]),
    ("u", &["velocity", "vel", "vx", "velx", "ux"]),
    ("p", &["pressure", "pres", "press", "prs"]),
    ("h", &["depth", "height"]),
];

/// The names in a line, without their units, numbers and quotes, and without a label before them.
pub(super) fn names_in(line: &str, separator: char) -> Vec<String> {
    let line = without_label(line.trim_start_matches(' ').trim_start_matches(COMMENT));
    let mut names = Vec::new();
    for cell in cells::split(line, separator) {
        let name = without_number(&cell).split(['(', '[']).next().unwrap_or_default().trim();
        // Between blanks, a unit or a number can stand apart from its name.
        if separator != ' ' || !name.is_empty() {
            names.push(name.trim_matches(['\'', '"']).into());
        }
    }
    names
}

/// `columns: x u` and `VARIABLES = "x" "u"`.
fn without_label(line: &str) -> &str {
    let Some((label, names)) = line.split_once([':', '=']) else { return line };
    let is_words = label.trim().chars().all(|c| c.is_alphabetic() || c == ' ');
    if is_words && !label.trim().is_empty() { names } else { line }
}

/// `1:x`, `[1]=x` and `(1)x`.
fn without_number(cell: &str) -> &str {
    let rest = cell.trim_start_matches(['[', '(']);
    let after_digits = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let name = after_digits.trim_start_matches([']', ')', ':', '=']);
    if after_digits.len() < rest.len() && name.len() < after_digits.len() { name } else { cell }
}

/// Where a wanted name stands among these, under its own name or else under a synonym. Letter case
/// counts only if it alone tells two wanted names apart.
pub(crate) fn places(name: &str, wanted: &[&str], names: &[String]) -> Vec<usize> {
    let all = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len()).filter(|&place| is_it(&names[place])).collect()
    };
    if wanted.iter().any(|&other| other != name && other.eq_ignore_ascii_case(name)) {
        return all(&|found| found == name);
    }
    let own = all(&|found| found.to_lowercase() == name.to_lowercase());
    let synonyms =
        SYNONYMS.iter().find(|(usual, _)| *usual == name).map_or(&[][..], |entry| entry.1);
    let is_free = |found: &str| !wanted.iter().any(|other| other.eq_ignore_ascii_case(found));
    if own.is_empty() {
        all(&|found| is_free(found) && synonyms.contains(&&*found.to_lowercase()))
    } else {
        own
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_numbers_units_and_quotes_are_not_names() {
        let lines = [
            "# columns: x rho",
            "# 1:x 2:rho",
            "# [1]=x [2]=rho",
            "% (1) x (2) rho",
            r#"VARIABLES = "x" "rho""#,
            "x [m]  rho (kg/m3)",
        ];
        for line in lines {
            assert_eq!(names_in(line, ' '), ["x", "rho"], "{line}");
        }
    }

    #[test]
    fn a_synonym_counts_only_where_the_name_itself_is_absent_and_no_field_has_it() {
        let names = ["velocity", "U", "height"].map(String::from);
        assert_eq!(places("u", &["u", "h"], &names), [1]);
        assert_eq!(places("h", &["u", "h"], &names), [2]);
        assert!(places("h", &["h", "height"], &names).is_empty());
    }
}
