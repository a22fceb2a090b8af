//! Follows a reply in which the lines above the table come again, with only their numbers changed.
//! They start a later frame if the rows so far are a whole one, and otherwise a further block of it.

use std::collections::HashSet;

use anyhow::{Result, bail};

use super::cells::{self, is_comment};

pub(super) struct Frames {
    /// The rows of a whole frame.
    points: usize,
    /// The patterns of the lines above the first row,
    known: HashSet<String>,
    /// and of the last of those that has words.
    last_title: Option<String>,
    /// What has come since the last row.
    gap: Option<Gap>,
}

#[derive(Default)]
struct Gap {
    /// Its first line that is no comment. Until the last title, lines of numbers are then no rows.
    text: Option<usize>,
    /// The line at which the last title came again.
    title: Option<usize>,
    /// Under other words, the next rows may be something else, such as an exact solution.
    has_other_words: bool,
}

/// The words of a line, with 0 for each number.
fn pattern(line: &str) -> String {
    let words = line.split(|c: char| c.is_whitespace() || ",;|=:()[]\"".contains(c));
    let blanked = |word| if cells::value(word).is_some() { "0" } else { word };
    words.filter(|word| !word.is_empty()).map(blanked).collect::<Vec<_>>().join(" ")
}

fn has_words(pattern: &str) -> bool {
    pattern.contains(char::is_alphabetic)
}

impl Frames {
    pub(super) fn under(preamble: &[(usize, String)], points: usize) -> Self {
        let patterns: Vec<_> = preamble.iter().map(|(_, line)| pattern(line)).collect();
        let last_title = patterns.iter().rfind(|pattern| has_words(pattern)).cloned();
        Self { points, known: patterns.into_iter().collect(), last_title, gap: None }
    }

    pub(super) fn is_above_a_table(&self) -> bool {
        self.gap.as_ref().is_some_and(|gap| gap.text.is_some() && gap.title.is_none())
    }

    /// Takes note of a line that is no row, and says whether it may stand among the rows.
    pub(super) fn admits(&mut self, number: usize, line: &str) -> bool {
        let (pattern, is_comment) = (pattern(line), is_comment(line));
        let is_known = self.last_title.is_some() && self.known.contains(&pattern);
        let gap = self.gap.get_or_insert_default();
        gap.has_other_words |= !is_known && has_words(&pattern);
        if !is_comment {
            gap.text.get_or_insert(number);
        }
        if self.last_title.as_ref() == Some(&pattern) {
            gap.title = Some(number);
        }
        is_known || is_comment
    }

    /// Whether a row that follows this many is the first of a later frame.
    pub(super) fn starts_anew(&mut self, rows: usize) -> bool {
        let gap = self.gap.take();
        gap.is_some_and(|gap| gap.title.is_some() && !gap.has_other_words) && rows >= self.points
    }

    /// An earlier frame must not stand in for a last one that has no rows.
    pub(super) fn finish(self) -> Result<()> {
        if let Some(line) = self.gap.and_then(|gap| gap.text.or(gap.title)) {
            bail!("line {line} starts another frame, which has no rows, so it may be half written");
        }
        Ok(())
    }
}
