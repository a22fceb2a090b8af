//! Gathers the columns from the lines of a table.

use anyhow::{Context, Error, Result, bail, ensure};
use galilei_core::Problem;

use super::cells::{self, Marks, is_comment, shortened};
use super::frames::Frames;
use super::header::{Layout, MOST_NUMERIC_TITLES, Preamble};
use super::headings::starts_with_a_name;
use super::purpose::Purpose;
use crate::Sought;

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
    purpose: Purpose,
    preamble: Preamble<'a>,
    layout: Option<Layout>,
    /// The first rows of a reply under no header, while they may yet prove to be titles.
    doubtful: Option<Vec<(usize, String)>>,
    /// Of a reply, from its first row on.
    frames: Option<Frames>,
    marks: Marks,
    /// The values of the row that is being read.
    row: Vec<f64>,
    columns: Columns,
}

impl<'a> Rows<'a> {
    pub(super) fn new(sought: Sought<'a>, given: Option<&'a [String]>, purpose: Purpose) -> Self {
        let wanted = sought.names;
        Self {
            wanted,
            purpose,
            preamble: Preamble::new(sought, given, purpose),
            layout: None,
            doubtful: None,
            frames: None,
            marks: Marks::default(),
            row: Vec::new(),
            columns: Columns {
                values: vec![Vec::new(); wanted.len()],
                lines: Vec::new(),
                notes: Vec::new(),
            },
        }
    }

    pub(super) fn add(&mut self, number: usize, line: &str) -> Result<()> {
        let line = line.trim_end_matches('\u{1a}').trim_start_matches('\u{feff}');
        if line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c)) {
            return Ok(());
        }
        let is_comment = is_comment(line);
        let data = line.split_once(" # ").map_or(line, |(data, _)| data);
        if self.layout.is_none() && !is_comment {
            self.look_for_the_table(number, data)?;
        }
        if self.layout.is_none() {
            return self.preamble.add(number, line);
        }
        if is_comment || self.frames.as_ref().is_some_and(Frames::is_above_a_table) {
            let is_admitted = self.frames.as_mut().is_none_or(|frames| frames.admits(number, line));
            ensure!(
                is_admitted,
                "line {number}: `{}` is neither a row nor like a line above the first table",
                shortened(line.trim())
            );
            return Ok(());
        }
        match self.read_row(number, data).with_context(|| format!("line {number}")) {
            Ok(()) => self.keep_row(number, line),
            Err(why) => self.after_a_fault(number, line, why),
        }
    }

    fn look_for_the_table(&mut self, number: usize, line: &str) -> Result<()> {
        self.layout = self.preamble.layout(number, line)?;
        if let (Some(layout), Purpose::Reply { points }) = (&self.layout, self.purpose) {
            self.frames = Some(Frames::under(&self.preamble.lines, points));
            self.doubtful = (!layout.has_a_header).then(Vec::new);
        }
        Ok(())
    }

    fn keep_row(&mut self, number: usize, line: &str) -> Result<()> {
        let rows = self.columns.lines.len();
        if self.frames.as_mut().is_some_and(|frames| frames.starts_anew(rows)) {
            self.forget_rows();
        }
        if self.columns.lines.len() > Problem::MOST_NODES {
            bail!(
                "line {number}: the table has more than the limit of {} nodes",
                Problem::MOST_NODES
            );
        }
        self.columns
            .values
            .iter_mut()
            .zip(&self.row)
            .for_each(|(column, &value)| column.push(value));
        self.columns.lines.push(number as u32);
        self.doubtful.take_if(|rows| rows.len() == MOST_NUMERIC_TITLES);
        self.doubtful.iter_mut().for_each(|rows| rows.push((number, line.into())));
        Ok(())
    }

    fn forget_rows(&mut self) {
        self.columns.values.iter_mut().for_each(Vec::clear);
        self.columns.lines.clear();
        self.doubtful = None;
    }

    /// In a reply, a line that is no row may start another frame. Or it is a header, and what looked
    /// like rows above it were titles.
    fn after_a_fault(&mut self, number: usize, line: &str, why: Error) -> Result<()> {
        if self.frames.as_mut().is_some_and(|frames| frames.admits(number, line)) {
            return Ok(());
        }
        let Some(titles) = self.doubtful.take().filter(|_| self.preamble.may_be_a_header(line))
        else {
            return Err(why);
        };
        self.forget_rows();
        (self.layout, self.frames, self.marks) = (None, None, Marks::default());
        self.preamble.pass_over(0, why)?;
        titles.iter().try_for_each(|(number, title)| self.preamble.add(*number, title))?;
        self.preamble.add(number, line)
    }

    fn read_row(&mut self, number: usize, line: &str) -> Result<()> {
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
        self.row.clear();
        for (column, &place) in places.iter().enumerate() {
            let (name, cell) = (self.wanted[column], &cells[place]);
            match cells::value(cell) {
                Some(value) if value.is_finite() || self.purpose.is_a_reply() => {
                    self.row.push(value)
                }
                _ => bail!("{name} is `{}`, which is not a finite number", shortened(cell)),
            }
            self.marks.see(number, cell);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Columns> {
        let Some(layout) = self.layout else {
            self.preamble.require_no_refusal()?;
            let mut message = format!("it has no rows of numbers for {}", self.wanted.join(", "));
            if let Some((number, line)) = self.preamble.lines.last() {
                message += &format!("; its last, line {number}, is `{}`", shortened(line));
            }
            bail!(message);
        };
        self.frames.map_or(Ok(()), Frames::finish)?;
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
