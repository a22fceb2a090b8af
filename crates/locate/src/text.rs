//! The text of source lines.

use std::io::{BufRead, BufReader, Read};

/// Longer lines are shown cut.
const MOST_COLUMNS: usize = 160;
/// No more of a file is read, whatever a program's line information names.
const MOST_BYTES: u64 = 64 << 20;

/// Each line without its indentation, or none if the file cannot be read.
pub fn lines_of(file: &str) -> Vec<String> {
    let is_a_file = std::fs::metadata(file).is_ok_and(|found| found.is_file());
    let Some(opened) = is_a_file.then(|| std::fs::File::open(file).ok()).flatten() else {
        return Vec::new();
    };
    let shown =
        |line: Vec<u8>| String::from_utf8_lossy(&line).trim().chars().take(MOST_COLUMNS).collect();
    BufReader::new(opened.take(MOST_BYTES)).split(b'\n').map_while(Result::ok).map(shown).collect()
}
