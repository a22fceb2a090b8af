//! Reads lines of a bounded length.

use std::io::{self, BufRead};

/// How a line ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// With this byte, which is not kept.
    Break(u8),
    /// At the limit. The rest of the line is still to be read.
    TooLong,
    /// There is no more input.
    EndOfInput,
}

/// Adds to `line` up to the next of `breaks`, but no further than `most` bytes. After an error it
/// can be called again to go on.
pub fn read_line(
    reader: &mut impl BufRead,
    line: &mut Vec<u8>,
    most: usize,
    breaks: [u8; 2],
) -> io::Result<Ending> {
    loop {
        let available = match reader.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok([]) => return Ok(Ending::EndOfInput),
            other => other?,
        };
        let room = available.len().min(most.saturating_sub(line.len()));
        let end = available[..room].iter().position(|&byte| byte == breaks[0] || byte == breaks[1]);
        line.extend_from_slice(&available[..end.unwrap_or(room)]);
        let ending = end.map(|at| Ending::Break(available[at]));
        reader.consume(end.map_or(room, |at| at + 1));
        if let Some(ending) = ending.or((line.len() >= most).then_some(Ending::TooLong)) {
            return Ok(ending);
        }
    }
}
