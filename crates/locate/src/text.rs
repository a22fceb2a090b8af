//! The text of source lines.

use std::io::{BufRead, BufReader, Read};

/// Longer lines are shown cut.
const MOST_COLUMNS: usize = 160;
/// No more lines of a statement are shown, before the one that is named.
const MOST_CONTINUED: usize = 3;
/// No more of a file is read, whatever a program's line information names.
const MOST_BYTES: u64 = 64 << 20;
const COMMENTS: [&str; 3] = ["!", "#", "//"];

/// Each line without its indentation, or none if the file cannot be read.
pub fn lines_of(file: &str) -> Vec<String> {
    indented_lines_of(file).into_iter().map(|line| line.text).collect()
}

pub(crate) struct Line {
    pub(crate) indentation: usize,
    pub(crate) text: String,
}

pub(crate) fn indented_lines_of(file: &str) -> Vec<Line> {
    let is_a_file = std::fs::metadata(file).is_ok_and(|found| found.is_file());
    let Some(opened) = is_a_file.then(|| std::fs::File::open(file).ok()).flatten() else {
        return Vec::new();
    };
    let shown = |line: Vec<u8>| Line {
        indentation: line.len() - line.trim_ascii_start().len(),
        text: String::from_utf8_lossy(&line).trim().chars().take(MOST_COLUMNS).collect(),
    };
    BufReader::new(opened.take(MOST_BYTES)).split(b'\n').map_while(Result::ok).map(shown).collect()
}

/// The text of a line, counted from 1. A Fortran compiler names the last line of a statement, so
/// those that it continues come first.
pub(crate) fn statement_at(file: &str, line: usize) -> String {
    let lines = if line > 0 { lines_of(file) } else { Vec::new() };
    let Some((last, earlier)) = lines.get(..line).and_then(<[_]>::split_last) else {
        return String::new();
    };
    let is_continued = |text: &&String| text.ends_with('&') && !text.ends_with("&&");
    let continued = earlier.iter().rev().take(MOST_CONTINUED).take_while(is_continued).count();
    [&earlier[earlier.len() - continued..], std::slice::from_ref(last)].concat().join("\n")
}

/// The names and numbers before any comment.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_a_comment = |&at: &usize| {
        COMMENTS.iter().any(|it| text[at..].starts_with(it))
            && (at == 0 || text[..at].ends_with("  "))
    };
    let end = text.char_indices().map(|(at, _)| at).find(is_a_comment).unwrap_or(text.len());
    text[..end].split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty())
}
