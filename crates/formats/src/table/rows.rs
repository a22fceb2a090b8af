//! Gathers the columns from the lines of a table.

use anyhow::{Context, Result, bail};
use galilei_core::Problem;

use super::cells::{self, Marks, is_comment, shortened};
use super::header::{Layout, Preamble};
use super::headings::starts_with_a_name;

/// What was read.
pub struct Columns {
    /// Each wanted column.
    pub values: Vec<Vec<f64>>,
    /// The line of each row.
    pub lines: Vec<u32>,
    /// What the user should know of how they were read.
    pub notes: Vec<String>,
}

pub(super) struct Rows<'a> {
    /// x, and then the fields.
    wanted: &'a [&'a str],
    preamble: Preamble<'a>,
    layout: Option<Layout>,
    marks: Marks,
    may_be_infinite: bool,
    columns: Columns,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        wanted: &'a [&'a str],
        given: Option<&'a [String]>,
        may_be_infinite: bool,
    ) -> Self {
        let columns = Columns {
            values: vec![Vec::new(); wanted.len()],
            lines: Vec::new(),
            notes: Vec::new(),
        };
        let preamble = Preamble::new(wanted, given);
        Self { wanted, preamble, layout: None, marks: Marks::default(), may_be_infinite, columns }
    }

    pub(super) fn add(&mut self, number: usize, line: &str) -> Result<()> {
        let line = line.trim_end_matches('\u{1a}').trim_start_matches('\u{feff}');
        if line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c)) {
            return Ok(());
        }
        let is_comment = is_comment(line);
        let data = line.split_once(" # ").map_or(line, |(data, _)| data);
        if self.layout.is_none() && !is_comment {
            self.layout = self.preamble.layout(number, data)?;
        }
        match &self.layout {
            Some(_) if is_comment => Ok(()),
            Some(_) => self.add_row(number, data).with_context(|| format!("line {number}")),
            None => self.preamble.add(number, line),
        }
    }

    fn add_row(&mut self, number: usize, line: &str) -> Result<()> {
        let Some(Layout { separator, places, widths: [fewest, most], has_row_names, .. }) =
            &self.layout
        else {
            return Ok(());
        };
        let cells = cells::split(line, *separator);
        // Between blanks, a missing cell would move the others.
        let fewest = if *separator == ' ' { most } else { fewest };
        if !(*fewest..=*most).contains(&cells.len()) {
            let (row, count) = (shortened(line.trim()), cells.len());
            bail!("`{row}` has {count} values, and the table has {most} columns");
        }
        if *has_row_names && !starts_with_a_name(line, &cells[0]) {
            bail!(
                "the header lacks a name for one column, and `{}` is no name of a row",
                shortened(&cells[0])
            );
        }
        if self.columns.lines.len() > Problem::MOST_NODES {
            bail!("the table has more than the limit of {} nodes", Problem::MOST_NODES);
        }
        for (column, &place) in places.iter().enumerate() {
            let (name, cell) = (self.wanted[column], &cells[place]);
            match cells::value(cell) {
                Some(value) if value.is_finite() || self.may_be_infinite => {
                    self.columns.values[column].push(value)
                }
                _ => bail!("{name} is `{}`, which is not a finite number", shortened(cell)),
            }
            self.marks.see(number, cell);
        }
        self.columns.lines.push(number as u32);
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Columns> {
        let Some(layout) = self.layout else {
            let mut message = format!("it has no rows of numbers for {}", self.wanted.join(", "));
            if let Some((number, line)) = self.preamble.lines.last() {
                message += &format!("; its last, line {number}, is `{}`", shortened(line));
            }
            bail!(message);
        };
        self.marks.require_unambiguous(layout.separator)?;
        if layout.is_guessed {
            let names = self.wanted.join(", ");
            self.columns.notes.push(format!(
                "the initial data has no header, so its columns are taken as {names}"
            ));
        }
        if layout.has_row_names {
            self.columns.notes.push(
                "the first column of the initial data has no heading, so it is taken to name the rows"
                    .into(),
            );
        }
        Ok(self.columns)
    }
}
