//! Finds the columns from the first row of data and the lines above it, by these rules in turn:
//!
//! 1. A row of data has two numbers or more ([`separator_of`]).
//! 2. Names that the user gives stand above any header ([`Preamble::given`]).
//! 3. The nearest line above that names every wanted column is the header ([`Preamble::header`]).
//! 4. A line that might be a header but lacks a name is refused ([`Preamble::refuse_other_names`]).
//! 5. With no header, the columns are the wanted ones, in order ([`Preamble::unnamed`]).
//! 6. No spoilt row may pass for a title ([`Preamble::require_no_lost_row`]).

use anyhow::{Context, Result, bail};

use super::cells::{self, SEPARATORS, is_comment, shortened};
use super::names::{self, names_in};

/// Titles and comments above the data.
const MOST_LINES: usize = 10_000;
const MOST_LINE_CHARS: usize = 1024;

#[derive(Debug, PartialEq)]
pub(super) struct Layout {
    pub(super) separator: char,
    /// The cell of x and of each field.
    pub(super) places: Vec<usize>,
    /// The fewest and the most cells in a row.
    pub(super) widths: [usize; 2],
    /// Whether nothing names the columns, so that they are taken in the usual order.
    pub(super) is_guessed: bool,
}

/// A line, read as the names of columns.
struct Names {
    line: usize,
    names: Vec<String>,
}

/// The lines above the data, with their numbers.
pub(super) struct Preamble<'a> {
    /// x, and then the fields.
    wanted: &'a [&'a str],
    /// The names of the columns, if the user has given them.
    given: Option<&'a [String]>,
    pub(super) lines: Vec<(usize, String)>,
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
    pub(super) fn new(wanted: &'a [&'a str], given: Option<&'a [String]>) -> Self {
        Self { wanted, given, lines: Vec::new() }
    }

    pub(super) fn add(&mut self, number: usize, line: &str) -> Result<()> {
        if self.lines.len() == MOST_LINES {
            bail!("the first {MOST_LINES} lines have no row of numbers");
        }
        self.lines.push((number, line.chars().take(MOST_LINE_CHARS).collect()));
        Ok(())
    }

    /// The layout, if this is the first row of data.
    pub(super) fn layout(&self, number: usize, row: &str) -> Result<Option<Layout>> {
        let Some(separator) = separator_of(row) else { return Ok(None) };
        let width = cells::split(row, separator).len();
        if self.is_count_and_time(row, separator) {
            return Ok(None);
        }
        if let Some(names) = self.given {
            let is_a_row = is_all_numbers(row, separator)
                || (width == names.len() && numbers_in(row, separator) >= self.wanted.len());
            return is_a_row.then(|| self.given(names, number, separator, width)).transpose();
        }
        if let Some(header) = self.header(separator, width) {
            return self.named(&header, separator).map(Some);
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
        let is_first = self.lines.iter().all(|(_, text)| is_comment(text) || text == line);
        let cells = cells::split(line, separator);
        is_first && self.wanted.len() > 2 && cells.len() == 2 && cells[0].parse::<u32>().is_ok()
    }

    /// Each way of reading a line as names, from the last line up.
    fn readings(&self) -> impl Iterator<Item = Names> {
        self.lines.iter().rev().flat_map(|(line, text)| {
            SEPARATORS.map(|separator| Names { line: *line, names: names_in(text, separator) })
        })
    }

    fn places(&self, name: &str, names: &[String]) -> Vec<usize> {
        names::places(name, self.wanted, names)
    }

    fn wanted_among(&self, names: &[String]) -> usize {
        self.wanted.iter().filter(|wanted| !self.places(wanted, names).is_empty()).count()
    }

    /// A line with more names than the row has cells is a sentence, unless a visible separator
    /// shows that the last columns were left empty.
    fn header(&self, separator: char, width: usize) -> Option<Names> {
        let header = self.readings().find(|Names { names, .. }| {
            names.len() >= width && self.wanted_among(names) == self.wanted.len()
        })?;
        let splits_like_the_row =
            |(_, line): &(usize, String)| names_in(line, separator) == header.names;
        let has_empty_columns = separator != ' ' && self.lines.iter().any(splits_like_the_row);
        (header.names.len() == width || has_empty_columns).then_some(header)
    }

    fn named(&self, Names { line, names }: &Names, separator: char) -> Result<Layout> {
        self.require_no_lost_row(separator, Some(*line))?;
        self.layout_of(names, separator).with_context(|| format!("line {line}"))
    }

    fn given(
        &self,
        names: &[String],
        number: usize,
        separator: char,
        width: usize,
    ) -> Result<Layout> {
        if names.len() != width {
            bail!("line {number} has {width} columns, and --columns names {}", names.len());
        }
        self.require_no_lost_row(separator, None)?;
        self.layout_of(names, separator).context("in --columns")
    }

    fn layout_of(&self, names: &[String], separator: char) -> Result<Layout> {
        let mut places = Vec::new();
        for wanted in self.wanted {
            match self.places(wanted, names)[..] {
                [place] => places.push(place),
                [] => bail!("no column is named `{wanted}`"),
                _ => bail!("two columns are named `{wanted}`"),
            }
        }
        let fewest = places.iter().max().map_or(0, |last| last + 1);
        Ok(Layout { separator, places, widths: [fewest, names.len()], is_guessed: false })
    }

    /// Among several fields, whose order matters, a line might be a header if it has a word for each
    /// column or mentions two of them. With one field it might be only if it also has one of the two
    /// names, or is split like the rows.
    fn refuse_other_names(&self, separator: char, width: usize) -> Result<()> {
        let is_word =
            |name: &String| name.contains(char::is_alphabetic) && cells::value(name).is_none();
        let is_wanted =
            |name: &String| self.wanted.iter().any(|wanted| name.eq_ignore_ascii_case(wanted));
        let might_be_a_header = |Names { line, names }: &Names| {
            let has_a_word_each = names.len() == width && names.iter().all(is_word);
            if self.wanted.len() > 2 {
                return has_a_word_each || self.wanted_among(names) >= 2;
            }
            let Some((_, text)) = self.lines.last().filter(|(last, _)| last == line) else {
                return false;
            };
            let is_split_alike = separator != ' ' && text.contains(separator) && !is_comment(text);
            has_a_word_each && (is_split_alike || names.iter().any(is_wanted))
        };
        let Some(Names { line, names }) = self.readings().find(might_be_a_header) else {
            return Ok(());
        };
        bail!(
            "line {line}: the columns are {}; they must include {}. {}",
            shortened(&names.join(", ")),
            self.wanted.join(", "),
            self.how_to_name()
        );
    }

    fn how_to_name(&self) -> String {
        format!(
            "To name them yourself, pass their order, as in `--columns {}`",
            self.wanted.join(",")
        )
    }

    fn unnamed(&self, number: usize, separator: char, width: usize) -> Result<Layout> {
        if width != self.wanted.len() {
            bail!(
                "line {number} has {width} columns and no header names them; without one they \
                 must be {}. {}",
                self.wanted.join(", "),
                self.how_to_name()
            );
        }
        self.require_no_lost_row(separator, None)?;
        Ok(Layout { separator, places: (0..width).collect(), widths: [width; 2], is_guessed: true })
    }

    fn require_no_lost_row(&self, separator: char, header: Option<usize>) -> Result<()> {
        for (number, line) in &self.lines {
            if header.is_some_and(|header| *number <= header) || is_comment(line) {
                continue;
            }
            let cells = cells::split(line, separator);
            let starts_like_a_row = cells.first().is_some_and(|cell| cells::value(cell).is_some())
                && cells.len() <= self.wanted.len();
            // Between blanks and with no header, "Run 12" is a title.
            let has_the_shape_of_a_row = (header.is_some() || separator != ' ')
                && cells.len() == self.wanted.len()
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
        let mut preamble = Preamble::new(&["x", "u"], None);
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
