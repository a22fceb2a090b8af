//! The ways in which a line above the data can be read as the names of its columns.

use super::cells::{self, SEPARATORS, is_comment};
use super::names::{after_a_keyword, names_in};

/// A line, read as names.
pub(super) struct Heading {
    pub(super) line: usize,
    pub(super) names: Vec<String>,
    /// Whether the time at its end was left out.
    pub(super) is_cut: bool,
    separator: char,
    is_a_comment: bool,
}

impl Heading {
    /// Each reading of a line: whole, without the time that it may end with, and without a keyword.
    pub(super) fn all(line: usize, text: &str) -> impl Iterator<Item = Self> {
        let is_a_comment = is_comment(text);
        let parts =
            [(Some(text), false), (without_time(text), true), (after_a_keyword(text), false)];
        let parts = parts.into_iter().filter_map(|(part, is_cut)| Some((part?, is_cut)));
        parts.flat_map(move |(part, is_cut)| {
            SEPARATORS.map(|separator| Self {
                line,
                names: names_in(part, separator),
                is_cut,
                separator,
                is_a_comment,
            })
        })
    }

    /// With more names than a row has cells it is a sentence, unless a visible separator shows that
    /// the last columns were left empty.
    pub(super) fn fits(&self, separator: char, width: usize) -> bool {
        let has_empty_columns = separator != ' ' && separator == self.separator;
        self.names.len() == width || (self.names.len() > width && has_empty_columns)
    }

    /// R's `write.table` starts each row with its name, and gives that column no heading.
    pub(super) fn fits_named_rows(&self, width: usize) -> bool {
        self.names.len() + 1 == width && !self.is_a_comment
    }
}

/// A row's name is in quotes, or is its number.
pub(super) fn starts_with_a_name(row: &str, first_cell: &str) -> bool {
    row.trim_start().starts_with('"') || first_cell.parse::<u64>().is_ok()
}

/// `x u 0.25`, `x u, t = 0.25` and `x u (at time 0.25 s)`.
fn without_time(line: &str) -> Option<&str> {
    let is_gap = |c: char| c.is_whitespace() || ",;|([".contains(c);
    let line = line.trim_end_matches(|c| is_gap(c) || ")]".contains(c));
    let line = line.strip_suffix(" s").unwrap_or(line);
    let start = line.trim_end_matches(|c| !is_gap(c) && !"=:".contains(c));
    cells::value(&line[start.len()..])?;
    let start = start.trim_end_matches(is_gap);
    let mut rest = start.trim_end_matches(['=', ':']);
    // Before a bare number, `T` is a column.
    let label: &[&str] = if rest.len() < start.len() { &["t", "time"] } else { &["time"] };
    for words in [label, &["at"]] {
        if let Some((before, word)) = rest.trim_end_matches(is_gap).rsplit_once(is_gap)
            && words.iter().any(|known| word.eq_ignore_ascii_case(known))
        {
            rest = before;
        }
    }
    Some(rest.trim_end_matches(is_gap))
}

#[cfg(test)]
mod tests {
    use super::without_time;

    #[test]
    fn the_time_is_taken_from_the_end_of_a_line_and_no_name_with_it() {
        for end in [" 0.25", ", t=1e-3", " Time: 2", " time 2", " at t = 0.5", " (t = 0.5 s)"] {
            assert_eq!(without_time(&format!("# x T{end}")), Some("# x T"), "{end}");
        }
        assert_eq!(without_time("# x u2"), None);
    }
}
