//! The names of columns, as headers spell them.

use super::cells::{self, COMMENT};
use crate::sought::index_length;

/// The names in a line, without their units, numbers and quotes, and without a label before them.
pub(super) fn names_in(line: &str, separator: char) -> Vec<String> {
    let line = without_label(line.trim_start_matches(' ').trim_start_matches(COMMENT));
    let mut names = Vec::new();
    for cell in cells::split(line, separator) {
        let name = without_unit(without_number(&cell)).trim();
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

/// The names of `ITEM: ATOMS id x`, where the label goes on for a word after its colon.
pub(super) fn after_a_keyword(line: &str) -> Option<&str> {
    let is_keyword = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_uppercase());
    let (label, rest) = line.trim_start().trim_start_matches(COMMENT).split_once(':')?;
    let (word, names) = rest.trim_start().split_once(char::is_whitespace)?;
    (is_keyword(label.trim()) && is_keyword(word) && names.contains(char::is_lowercase))
        .then_some(names)
}

/// `x (m)` and `x[m]`. The index of `c[2]` stays.
fn without_unit(cell: &str) -> &str {
    let Some(at) = cell.find(['(', '[']) else { return cell };
    let is_attached = cell[..at].ends_with(|c: char| !c.is_whitespace());
    &cell[..at + index_length(&cell[at..]).filter(|_| is_attached).unwrap_or(0)]
}

/// `1:x`, `[1]=x` and `(1)x`.
fn without_number(cell: &str) -> &str {
    let rest = cell.trim_start_matches(['[', '(']);
    let after_digits = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let name = after_digits.trim_start_matches([']', ')', ':', '=']);
    if after_digits.len() < rest.len() && name.len() < after_digits.len() { name } else { cell }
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
    fn an_index_is_part_of_a_name() {
        assert_eq!(
            names_in("c[1] c[2] b(3)[T] x[m] q [1]", ' '),
            ["c[1]", "c[2]", "b(3)", "x", "q"]
        );
    }

    #[test]
    fn only_capitals_between_a_label_and_other_names_may_be_a_keyword() {
        assert_eq!(after_a_keyword("ITEM: ATOMS id x"), Some("id x"));
        for line in ["ATOMS id x", "ITEM: RHO X U", "columns: RHO x u", "ITEM: T x u"] {
            assert_eq!(after_a_keyword(line), None, "{line}");
        }
    }
}
