//! Splits a line into cells, and reads their numbers.

use std::borrow::Cow;

use anyhow::{Result, bail};

use crate::number;

/// In the order in which they are tried. A space stands for any run of blanks.
pub(super) const SEPARATORS: [char; 5] = [';', '\t', ',', '|', ' '];

pub(super) const COMMENT: [char; 3] = ['#', '%', '!'];

/// A spreadsheet's #N/A or #VALUE! at the start of a row of numbers is a cell, not a comment.
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let (first, rest) = line.split_once([',', ';', '\t', ' ']).unwrap_or((line, ""));
    let is_error_cell =
        first.len() > 1 && first.starts_with('#') && !first.contains(char::is_lowercase);
    let is_row = || {
        SEPARATORS.iter().any(|&separator| {
            let cells = split(rest, separator);
            !cells.is_empty() && cells.iter().all(|cell| value(cell).is_some())
        })
    };
    line.starts_with(COMMENT) && !(is_error_cell && is_row() && value(&first[1..]).is_none())
}

/// Short enough to quote in a message.
pub(super) fn shortened(text: &str) -> String {
    text.chars().take(60).collect()
}

/// The cells, trimmed, without the empty ones that a spreadsheet leaves at the end.
pub(super) fn split(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let mut cells: Vec<Cow<str>> = if separator == ' ' {
        line.split_whitespace().map(|cell| cell.trim_matches('"').into()).collect()
    } else if line.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(separator as u8)
            .from_reader(line.as_bytes());
        let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
        record.iter().map(|cell| cell.trim().trim_matches('"').to_owned().into()).collect()
    } else {
        line.split(separator).map(|cell| cell.trim().into()).collect()
    };
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// A number with a decimal point or a decimal comma.
pub(super) fn value(cell: &str) -> Option<f64> {
    number::parse(cell)
        .or_else(|| cell.contains(',').then(|| number::parse(&cell.replacen(',', ".", 1)))?)
}

/// Watches the decimal marks of a file, since `1,234` may be a thousand or a little over one.
#[derive(Default)]
pub(super) struct Marks {
    /// The first line and cell with a point, and with a comma.
    point: Option<(usize, String)>,
    comma: Option<(usize, String)>,
    comma_is_surely_decimal: bool,
}

impl Marks {
    pub(super) fn see(&mut self, line: usize, cell: &str) {
        if let Some((whole, fraction)) = cell.split_once(',') {
            let whole = whole.trim_start_matches(['+', '-']);
            self.comma_is_surely_decimal |=
                fraction.len() != 3 || !(1..=3).contains(&whole.len()) || whole.starts_with('0');
            self.comma.get_or_insert_with(|| (line, cell.into()));
        } else if self.point.is_none() && cell.contains('.') {
            self.point = Some((line, cell.into()));
        }
    }

    pub(super) fn require_unambiguous(&self, separator: char) -> Result<()> {
        match (&self.comma, &self.point) {
            (Some((line, comma)), Some((other, point))) => {
                bail!(
                    "line {line} has `{comma}` and line {other} has `{point}`: use one decimal mark, and no thousands separators"
                )
            }
            (Some((line, comma)), None) if separator != ';' && !self.comma_is_surely_decimal => {
                bail!(
                    "line {line}: the comma in `{comma}` may mark decimals or thousands; use decimal points, and no thousands separators"
                )
            }
            _ => Ok(()),
        }
    }
}
