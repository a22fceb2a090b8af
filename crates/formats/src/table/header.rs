//! Finds the columns from the first row of data and the lines above it, by these rules in turn:
//!
//! 1. A row of data has two numbers or more ([`separator_of`]).
//! 2. Names that the user gives stand above any header ([`Preamble::given`]).
//! 3. The nearest line above that names every wanted column is the header ([`Preamble::named`]).
//! 4. A line that might be a header but lacks a name is refused ([`Preamble::refuse_other_names`]).
//! 5. With no header, the columns are the wanted ones, in order ([`Preamble::unnamed`]).
//! 6. No spoilt row may pass for a title ([`Preamble::require_no_lost_row`]).
//! 7. In a reply, a few refused lines may be titles above a later header ([`Preamble::layout`]).

use std::collections::VecDeque;

use anyhow::{Context, Error, Result, bail};

use super::cells::{self, SEPARATORS, is_comment, shortened};
use super::headings::{Heading, starts_with_a_name};
use super::purpose::Purpose;
use crate::Sought;

/// Titles and comments above the data.
const MOST_LINES: usize = 10_000;
const MOST_LINE_CHARS: usize = 1024;
/// Lines of numbers among the titles of a reply, such as a count and the bounds of a box. More than
/// this are a table.
pub(super) const MOST_NUMERIC_TITLES: usize = 32;

#[derive(Debug, PartialEq)]
pub(super) struct Layout {
    pub(super) separator: char,
    /// The cell of x and of each field.
    pub(super) places: Vec<usize>,
    /// The fewest and the most cells in a row.
    pub(super) widths: [usize; 2],
    /// Whether nothing names the columns, so that they are taken in the usual order.
    pub(super) is_guessed: bool,
    /// Whether a line of the file names them.
    pub(super) has_a_header: bool,
    /// Whether each row starts with its name, under no heading.
    pub(super) has_row_names: bool,
}

/// The lines above the data, with their numbers.
pub(super) struct Preamble<'a> {
    /// x, and then the fields.
    wanted: Sought<'a>,
    purpose: Purpose,
    /// The names of the columns, if the user has given them.
    given: Option<&'a [String]>,
    pub(super) lines: Vec<(usize, String)>,
    /// Their readings that have every wanted name, from the last line up. Any line may be the first
    /// row, so finding these anew for each would take a time that grows as the square.
    headers: VecDeque<Heading>,
    /// The width of each line of numbers that was passed over, and why it is no row.
    refusals: Vec<(usize, Error)>,
}

fn numbers_in(line: &str, separator: char) -> usize {
    cells::split(line, separator).iter().filter(|cell| cells::value(cell).is_some()).count()
}

fn is_all_numbers(line: &str, separator: char) -> bool {
    numbers_in(line, separator) == cells::split(line, separator).len()
}

/// The first separator that gives numbers alone or, failing that, the first that gives two.
fn separator_of(line: &str) -> Option<char> {
    let mut fitting = SEPARATORS.into_iter().filter(|&separator| numbers_in(line, separator) >= 2);
    fitting.clone().find(|&separator| is_all_numbers(line, separator)).or(fitting.next())
}

impl<'a> Preamble<'a> {
    pub(super) fn new(wanted: Sought<'a>, given: Option<&'a [String]>, purpose: Purpose) -> Self {
        Self {
            wanted,
            purpose,
            given,
            lines: Vec::new(),
            headers: VecDeque::new(),
            refusals: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, number: usize, line: &str) -> Result<()> {
        if self.lines.len() == MOST_LINES {
            bail!("the first {MOST_LINES} lines have no row of numbers");
        }
        let line: String = line.chars().take(MOST_LINE_CHARS).collect();
        let mut readings: Vec<_> = Heading::all(number, &line).collect();
        readings.retain(|heading| self.wanted_among(&heading.names) == self.wanted.names.len());
        readings.into_iter().rev().for_each(|header| self.headers.push_front(header));
        self.lines.push((number, line));
        Ok(())
    }

    /// The layout, if this is the first row of data.
    pub(super) fn layout(&mut self, number: usize, row: &str) -> Result<Option<Layout>> {
        let Some(separator) = separator_of(row) else { return Ok(None) };
        let width = cells::split(row, separator).len();
        match self.layout_at(number, row, separator, width) {
            Err(why) if self.purpose.is_a_reply() => self.pass_over(width, why).map(|()| None),
            // Only names can show that what was refused was not the start of the table.
            Ok(Some(layout)) if layout.is_guessed && !self.refusals.is_empty() => {
                self.require_no_refusal().map(|()| None)
            }
            found => found,
        }
    }

    /// Whether a line has no numbers, and names enough for the columns that are needed.
    pub(super) fn may_be_a_header(&self, line: &str) -> bool {
        let needed = self.given.map_or(self.wanted.names.len(), <[String]>::len);
        SEPARATORS.iter().all(|&separator| numbers_in(line, separator) == 0)
            && Heading::all(0, line).any(|heading| heading.names.len() >= needed)
    }

    /// Takes a line of this many numbers for a title, unless no table follows.
    pub(super) fn pass_over(&mut self, width: usize, why: Error) -> Result<()> {
        self.refusals.push((width, why));
        if self.refusals.len() > MOST_NUMERIC_TITLES { self.require_no_refusal() } else { Ok(()) }
    }

    /// Of the lines that were passed over, the first of the widest is most likely the table's.
    pub(super) fn require_no_refusal(&mut self) -> Result<()> {
        let widest = self.refusals.drain(..).rev().max_by_key(|(width, _)| *width);
        widest.map_or(Ok(()), |(_, why)| Err(why))
    }

    fn layout_at(
        &self,
        number: usize,
        row: &str,
        separator: char,
        width: usize,
    ) -> Result<Option<Layout>> {
        if self.is_count_and_time(row, separator) {
            return Ok(None);
        }
        if let Some(names) = self.given {
            let is_a_row = is_all_numbers(row, separator)
                || (width == names.len() && numbers_in(row, separator) >= self.wanted.names.len());
            return is_a_row.then(|| self.given(names, number, separator, width)).transpose();
        }
        if let Some(layout) = self.named(row, separator)? {
            return Ok(Some(layout));
        }
        // Without a header, a line with words in it is one more title.
        if !is_all_numbers(row, separator) {
            return Ok(None);
        }
        self.refuse_other_names(separator, width)?;
        self.unnamed(number, separator, width).map(Some)
    }

    /// `64 0.5`, as the first line of a table of more than two columns. Above two columns such a line
    /// looks like a row, until x is seen to fall after it.
    fn is_count_and_time(&self, line: &str, separator: char) -> bool {
        let is_first = || self.lines.iter().all(|(_, text)| is_comment(text) || text == line);
        let cells = cells::split(line, separator);
        self.wanted.names.len() > 2
            && cells.len() == 2
            && cells[0].parse::<u32>().is_ok()
            && is_first()
    }

    fn places(&self, name: &str, names: &[String]) -> Vec<usize> {
        self.wanted.places(name, names)
    }

    fn wanted_among(&self, names: &[String]) -> usize {
        self.wanted.names.iter().filter(|wanted| !self.places(wanted, names).is_empty()).count()
    }

    /// Under the nearest header that has a name for each cell or, failing that, for all but the first.
    fn named(&self, row: &str, separator: char) -> Result<Option<Layout>> {
        let cells = cells::split(row, separator);
        let whole = self.headers.iter().find(|header| header.fits(separator, cells.len()));
        let after_a_name = || {
            let header = self.headers.iter().find(|header| header.fits_named_rows(cells.len()));
            header.filter(|_| starts_with_a_name(row, &cells[0]))
        };
        let Some(Heading { line, names, .. }) = whole.or_else(after_a_name) else {
            return Ok(None);
        };
        self.require_no_lost_row(separator, Some(*line))?;
        let has_row_names = whole.is_none();
        let names = [&vec![String::new(); usize::from(has_row_names)], &names[..]].concat();
        let layout = self.layout_of(&names, separator).with_context(|| format!("line {line}"))?;
        Ok(Some(Layout { has_row_names, has_a_header: true, ..layout }))
    }

    fn given(
        &self,
        names: &[String],
        number: usize,
        separator: char,
        width: usize,
    ) -> Result<Layout> {
        let flag = self.purpose.columns_flag();
        if names.len() != width {
            bail!("line {number} has {width} columns, and {flag} names {}", names.len());
        }
        if !self.purpose.is_a_reply() {
            self.require_no_lost_row(separator, None)?;
        }
        self.layout_of(names, separator).with_context(|| format!("in {flag}"))
    }

    fn layout_of(&self, names: &[String], separator: char) -> Result<Layout> {
        let mut places = Vec::new();
        for wanted in self.wanted.names {
            match self.places(wanted, names)[..] {
                [place] => places.push(place),
                [] => bail!("no column is named `{wanted}`"),
                _ => bail!("two columns are named `{wanted}`"),
            }
        }
        let fewest = places.iter().max().map_or(0, |last| last + 1);
        let widths = [fewest, names.len()];
        Ok(Layout {
            separator,
            places,
            widths,
            is_guessed: false,
            has_a_header: false,
            has_row_names: false,
        })
    }

    /// Among several fields, whose order matters, a line might be a header if it has a word for each
    /// column or mentions two of them. With one field it might be only if it also has one of the two
    /// names, or is split like the rows.
    fn refuse_other_names(&self, separator: char, width: usize) -> Result<()> {
        let is_word =
            |name: &String| name.contains(char::is_alphabetic) && cells::value(name).is_none();
        let is_wanted = |name: &String| {
            self.wanted.names.iter().any(|wanted| name.eq_ignore_ascii_case(wanted))
        };
        let might_be_a_header = |Heading { line, names, is_cut, .. }: &Heading| {
            let has_a_word_each = names.len() == width && names.iter().all(is_word);
            // Many a title ends with the time, so what is left of one must look more like a header.
            if *is_cut && !(has_a_word_each && self.wanted_among(names) > 0) {
                return false;
            }
            if self.wanted.names.len() > 2 {
                return has_a_word_each || self.wanted_among(names) >= 2;
            }
            let Some((_, text)) = self.lines.last().filter(|(last, _)| last == line) else {
                return false;
            };
            let is_split_alike = separator != ' ' && text.contains(separator) && !is_comment(text);
            has_a_word_each && (is_split_alike || names.iter().any(is_wanted))
        };
        let readings =
            || self.lines.iter().rev().flat_map(|(line, text)| Heading::all(*line, text));
        let likely = readings().find(might_be_a_header);
        // Where a reply will be refused in any case, the line that fits its rows explains it best.
        let is_refused = likely.is_some() || !self.may_be_unnamed(width);
        let fitting = (self.purpose.is_a_reply() && is_refused).then(|| {
            readings()
                .find(|Heading { names, .. }| names.len() == width && names.iter().all(is_word))
        });
        let Some(Heading { line, names, .. }) = fitting.flatten().or(likely) else {
            return Ok(());
        };
        self.refuse_another_width(width)?;
        if self.purpose.is_a_reply()
            && let Some(name) = self.wanted.first_absent(&names)
        {
            let absence = self.wanted.absence(name, "column", &names);
            bail!("line {line}: {absence}. Or name all its columns in order with --reply-columns");
        }
        bail!(
            "line {line}: the columns are {}; they must include {}. {}",
            shortened(&names.join(", ")),
            self.wanted.names.join(", "),
            self.how_to_name()
        );
    }

    /// For a table that will be refused: a line with every name is at fault for its length alone.
    fn refuse_another_width(&self, width: usize) -> Result<()> {
        let Some(Heading { line, names, .. }) = self.headers.front() else { return Ok(()) };
        bail!(
            "line {line} has {} names ({}), and the rows have {width} columns. {}",
            names.len(),
            shortened(&names.join(", ")),
            self.how_to_name()
        );
    }

    fn how_to_name(&self) -> String {
        format!(
            "To name them yourself, pass their order, as in `{} {}`",
            self.purpose.columns_flag(),
            self.wanted.names.join(",")
        )
    }

    fn may_be_unnamed(&self, width: usize) -> bool {
        width == self.wanted.names.len() && self.wanted.renamed.is_empty()
    }

    fn unnamed(&self, number: usize, separator: char, width: usize) -> Result<Layout> {
        if !self.may_be_unnamed(width) {
            self.refuse_another_width(width)?;
            if !self.wanted.renamed.is_empty() {
                bail!(
                    "line {number} has {width} columns and no header names them, so --reply-names \
                     cannot find any. {}",
                    self.how_to_name()
                );
            }
            bail!(
                "line {number} has {width} columns and no header names them; without one they \
                 must be {}. {}",
                self.wanted.names.join(", "),
                self.how_to_name()
            );
        }
        self.require_no_lost_row(separator, None)?;
        let (places, widths) = ((0..width).collect(), [width; 2]);
        Ok(Layout {
            separator,
            places,
            widths,
            is_guessed: true,
            has_a_header: false,
            has_row_names: false,
        })
    }

    fn require_no_lost_row(&self, separator: char, header: Option<usize>) -> Result<()> {
        for (number, line) in &self.lines {
            if header.is_some_and(|header| *number <= header) || is_comment(line) {
                continue;
            }
            let cells = cells::split(line, separator);
            let starts_like_a_row = cells.first().is_some_and(|cell| cells::value(cell).is_some())
                && cells.len() <= self.wanted.names.len();
            // Between blanks and with no header, "Run 12" is a title.
            let has_the_shape_of_a_row = (header.is_some() || separator != ' ')
                && cells.len() == self.wanted.names.len()
                && numbers_in(line, separator) > 0;
            let is_a_count_of_rows = self.is_count_and_time(line, ' ')
                || (header.is_none() && line.trim().parse::<usize>().is_ok());
            if (starts_like_a_row || has_the_shape_of_a_row) && !is_a_count_of_rows {
                bail!("line {number}: `{}` is not a whole row of numbers", shortened(line.trim()));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The places of x and u in a row under these lines.
    fn places(above: &[&str], row: &str) -> Result<Option<Vec<usize>>, String> {
        let mut preamble = Preamble::new(Sought::new(&["x", "u"]), None, Purpose::Initial);
        for (index, line) in above.iter().enumerate() {
            preamble.add(index + 1, line).unwrap();
        }
        let layout = preamble.layout(above.len() + 1, row).map_err(|error| error.to_string())?;
        Ok(layout.map(|layout| layout.places))
    }

    #[test]
    fn a_row_has_two_numbers_and_the_separator_that_leaves_no_words() {
        assert_eq!(separator_of("0,5;1,5"), Some(';'));
        assert_eq!(separator_of("0,5 1,5"), Some(' '));
        assert_eq!(separator_of("0.5,a,1.5"), Some(','));
        assert_eq!(separator_of("Run 12"), None);
        assert_eq!(places(&[], "Run 12 of 2026"), Ok(None));
    }

    #[test]
    fn the_nearest_line_with_every_name_is_the_header() {
        assert_eq!(places(&["x u", "# U (m/s)  X (m)"], "1 2"), Ok(Some(vec![1, 0])));
        assert_eq!(places(&["u,x", "m/s,m"], "1,2"), Ok(Some(vec![1, 0])));
        assert_eq!(places(&["u,x,remark"], "1,2,"), Ok(Some(vec![1, 0])));
    }

    #[test]
    fn a_header_may_end_with_the_time() {
        for header in ["# 1:U 2:x 0.2656", "# u x t=0.5", "u, x, time = 2"] {
            assert_eq!(places(&[header], "1 2"), Ok(Some(vec![1, 0])), "{header}");
        }
        assert_eq!(places(&["u x 0.5"], "1 2 3"), Ok(Some(vec![1, 0])));
    }

    #[test]
    fn rows_may_start_with_names_that_have_no_heading() {
        for row in [r#""1" 0.5 2"#, r#""a",0.5,2"#, "7\t0.5\t2"] {
            assert_eq!(places(&[r#""u" "x""#], row), Ok(Some(vec![2, 1])), "{row}");
        }
    }

    #[test]
    fn a_header_of_another_length_is_not_said_to_lack_a_name() {
        for (header, row) in [("x u", "0.5 1 2"), ("# x u", "1 2 3"), ("x u a b", "1 2 3")] {
            let why = places(&[header], row).unwrap_err();
            assert!(why.contains("names (x, u") && why.contains("rows have 3 columns"), "{why}");
        }
    }

    #[test]
    fn a_sentence_is_no_header() {
        for title in ["The wave u at each x", "Sine wave"] {
            assert_eq!(places(&[title], "1 2"), Ok(Some(vec![0, 1])));
        }
    }

    #[test]
    fn a_header_that_lacks_a_name_is_refused() {
        for (header, row) in [("x v", "1 2"), ("position,speed", "1,2")] {
            assert!(places(&[header], row).unwrap_err().contains("must include x, u"), "{header}");
        }
    }

    #[test]
    fn with_no_header_the_columns_must_be_just_the_wanted_ones() {
        assert_eq!(places(&[], "1 2"), Ok(Some(vec![0, 1])));
        assert!(places(&[], "1 2 3").unwrap_err().contains("3 columns"));
    }

    #[test]
    fn a_spoilt_row_is_no_title_but_a_count_of_rows_is() {
        assert!(places(&["0.5 n/a"], "1 2").unwrap_err().contains("line 1: `0.5 n/a`"));
        assert!(places(&["x u", "n/a 0.5"], "1 2").unwrap_err().contains("line 2"));
        assert_eq!(places(&["64"], "1 2"), Ok(Some(vec![0, 1])));
    }
}
