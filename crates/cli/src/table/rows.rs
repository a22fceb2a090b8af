//! Finds the header and the data among the lines of a table.

use anyhow::{Context, Result, bail};
use galilei_checker::support::MOST_NODES;

use super::cells::{self, Marks, SEPARATORS};

/// Titles and comments above the data.
const MOST_PREAMBLE: usize = 10_000;
const COMMENT: [char; 3] = ['#', '%', '!'];

/// x and then each field, with the line of each row.
pub(super) struct Columns {
    pub(super) values: Vec<Vec<f64>>,
    pub(super) lines: Vec<u32>,
}

struct Layout {
    separator: char,
    /// The cell of x and of each field.
    places: Vec<usize>,
    /// The fewest and the most cells in a row.
    widths: [usize; 2],
}

pub(super) struct Rows<'a> {
    /// x, and then the fields.
    wanted: Vec<&'a str>,
    preamble: Vec<(usize, String)>,
    layout: Option<Layout>,
    marks: Marks,
    columns: Columns,
}

/// A spreadsheet's #N/A or #VALUE! at the start of a row of numbers is a cell, not a comment.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let (first, rest) = line.split_once([',', ';', '\t', ' ']).unwrap_or((line, ""));
    let is_error_cell =
        first.len() > 1 && first.starts_with('#') && !first.contains(char::is_lowercase);
    let is_row = || {
        SEPARATORS.iter().any(|&separator| {
            let cells = cells::split(rest, separator);
            !cells.is_empty() && cells.iter().all(|cell| cells::value(cell).is_some())
        })
    };
    line.starts_with(COMMENT) && !(is_error_cell && is_row() && cells::value(&first[1..]).is_none())
}

fn shortened(text: &str) -> String {
    text.chars().take(60).collect()
}

impl<'a> Rows<'a> {
    pub(super) fn new(fields: &[&'a str]) -> Self {
        let columns = Columns { values: vec![Vec::new(); fields.len() + 1], lines: Vec::new() };
        Self {
            wanted: [&["x"], fields].concat(),
            preamble: Vec::new(),
            layout: None,
            marks: Marks::default(),
            columns,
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
            self.layout = self.layout_of(number, data)?;
        }
        match &self.layout {
            Some(_) if is_comment => Ok(()),
            Some(_) => self.add_row(number, data).with_context(|| format!("line {number}")),
            None if self.preamble.len() == MOST_PREAMBLE => {
                bail!("the first {MOST_PREAMBLE} lines have no row of numbers")
            }
            None => {
                self.preamble.push((number, line.chars().take(1024).collect()));
                Ok(())
            }
        }
    }

    /// The place of each wanted name, matched exactly if it can be and else in any letter case.
    fn places(&self, names: &[String]) -> Vec<Vec<usize>> {
        let matching = |same: &dyn Fn(&str) -> bool| {
            (0..names.len()).filter(|&at| same(&names[at])).collect::<Vec<_>>()
        };
        let places = self.wanted.iter().map(|&wanted| {
            let has_twin = self
                .wanted
                .iter()
                .any(|&other| other != wanted && other.eq_ignore_ascii_case(wanted));
            matching(&|name| {
                if has_twin { name == wanted } else { name.to_lowercase() == wanted.to_lowercase() }
            })
        });
        places.collect()
    }

    /// Each way of reading a line of the preamble as names, from the last line up.
    fn headers(&self) -> impl Iterator<Item = (usize, Vec<String>)> {
        self.preamble.iter().rev().flat_map(|(number, line)| {
            SEPARATORS.map(|separator| {
                (
                    *number,
                    cells::names(
                        line.trim_start_matches(' ').trim_start_matches(COMMENT),
                        separator,
                    ),
                )
            })
        })
    }

    /// The layout, if this is the first row of data.
    fn layout_of(&self, number: usize, line: &str) -> Result<Option<Layout>> {
        let count = |separator: &char| {
            cells::split(line, *separator)
                .iter()
                .filter(|cell| cells::value(cell).is_some())
                .count()
        };
        let whole = |separator: &char| count(separator) == cells::split(line, *separator).len();
        let fitting = || SEPARATORS.into_iter().filter(|separator| count(separator) >= 2);
        let Some(separator) = fitting().find(whole).or(fitting().next()) else { return Ok(None) };
        let width = cells::split(line, separator).len();

        let header = self.headers().find(|(_, names)| {
            names.len() >= width && self.places(names).iter().all(|places| !places.is_empty())
        });
        let header = header.filter(|(_, names)| {
            names.len() == width || separator != ' ' && !self.is_title(names, separator)
        });
        if let Some((at, names)) = header {
            let places = self.places(&names);
            if let Some(twice) = places.iter().position(|places| places.len() > 1) {
                bail!("line {at}: two columns are named `{}`", self.wanted[twice]);
            }
            let places: Vec<usize> = places.concat();
            self.require_no_lost_row(separator, at)?;
            return Ok(Some(Layout {
                separator,
                widths: [places.iter().max().map_or(0, |last| last + 1), names.len()],
                places,
            }));
        }
        if !whole(&separator) {
            return Ok(None);
        }
        let knows_some =
            |names: &[String]| self.places(names).iter().any(|places| !places.is_empty());
        let last =
            self.preamble.last().filter(|(_, line)| separator != ' ' && !line.starts_with(COMMENT));
        let unknown = last
            .map(|(at, line)| (*at, cells::names(line, separator)))
            .filter(|(_, names)| names.len() == width);
        if let Some((at, names)) = self
            .headers()
            .take(SEPARATORS.len())
            .find(|(_, names)| names.len() == width && knows_some(names))
            .or(unknown)
            && names.iter().all(|name| cells::value(name).is_none())
        {
            bail!(
                "line {at}: the columns are {}; they must include {}",
                shortened(&names.join(", ")),
                self.wanted.join(", ")
            );
        }
        if width != self.wanted.len() {
            bail!(
                "line {number} has {width} columns and no header names them; without one they must be {}",
                self.wanted.join(", ")
            );
        }
        self.require_no_lost_row(separator, 0)?;
        Ok(Some(Layout { separator, places: (0..width).collect(), widths: [width; 2] }))
    }

    /// Whether more names than cells come from a sentence, and not from columns left empty.
    fn is_title(&self, names: &[String], separator: char) -> bool {
        !self
            .preamble
            .iter()
            .any(|(_, line)| cells::names(line.trim_start_matches(COMMENT), separator) == names)
    }

    /// A spoilt first row must not pass for a title.
    fn require_no_lost_row(&self, separator: char, header: usize) -> Result<()> {
        let is_row = |line: &str| {
            let cells = cells::split(line, separator);
            let starts_with_number = cells.first().is_some_and(|cell| cells::value(cell).is_some());
            starts_with_number && cells.len() <= self.wanted.len()
                || (header > 0 || separator != ' ')
                    && cells.len() == self.wanted.len()
                    && cells.iter().any(|cell| cells::value(cell).is_some())
        };
        let mut below =
            self.preamble.iter().filter(|(number, line)| *number > header && !is_comment(line));
        // A lone number above a table without a header is a count of its rows.
        match below
            .find(|(_, line)| is_row(line) && (header > 0 || line.trim().parse::<usize>().is_err()))
        {
            Some((number, line)) => {
                bail!("line {number}: `{}` is not a whole row of numbers", shortened(line.trim()))
            }
            None => Ok(()),
        }
    }

    fn add_row(&mut self, number: usize, line: &str) -> Result<()> {
        let Some(Layout { separator, places, widths: [fewest, most] }) = &self.layout else {
            return Ok(());
        };
        let cells = cells::split(line, *separator);
        if !(if *separator == ' ' { most } else { fewest }..=most).contains(&&cells.len()) {
            bail!(
                "`{}` has {} values, and the table has {most} columns",
                shortened(line.trim()),
                cells.len()
            );
        }
        if self.columns.lines.len() > MOST_NODES {
            bail!("the table has more than the limit of {MOST_NODES} nodes");
        }
        for ((column, &place), name) in self.columns.values.iter_mut().zip(places).zip(&self.wanted)
        {
            let value = cells::value(&cells[place]).filter(|value| value.is_finite());
            column.push(value.with_context(|| {
                format!("{name} is `{}`, which is not a finite number", shortened(&cells[place]))
            })?);
            self.marks.see(number, &cells[place]);
        }
        self.columns.lines.push(number as u32);
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Columns> {
        let layout = self.layout.with_context(|| {
            let last = self.preamble.last().map(|(number, line)| {
                format!("; its last, line {number}, is `{}`", shortened(line))
            });
            format!(
                "it has no rows of numbers for {}{}",
                self.wanted.join(", "),
                last.unwrap_or_default()
            )
        })?;
        self.marks.require_unambiguous(layout.separator)?;
        Ok(self.columns)
    }
}
