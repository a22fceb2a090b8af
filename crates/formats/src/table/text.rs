//! Reads the lines of a table, in whatever encoding.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, bail};
use encoding_rs_io::DecodeReaderBytesBuilder;
use galilei_core::encoding::{decode, marked_encoding};

use super::purpose::Purpose;
use super::rows::{Columns, Rows};
use crate::Sought;
use crate::lines::{Ending, read_line};

/// The largest table that is read.
pub const MOST_BYTES: u64 = 4 << 30;
const MOST_LINES: usize = 50_000_000;
const MOST_LINE_BYTES: usize = 1 << 16;

/// The columns that are sought. `given` names all the columns, in place of any header.
pub fn read_columns(
    source: impl Read,
    sought: Sought,
    given: Option<&[String]>,
    purpose: Purpose,
) -> Result<Columns> {
    let mut source = BufReader::new(source.take(MOST_BYTES + 1));
    let start = source.fill_buf()?;
    if [&b"\x93NUMPY"[..], b"\x89HDF", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"]
        .iter()
        .any(|magic| start.starts_with(magic))
    {
        bail!("it is a binary file; save the table as text, such as CSV, or with `numpy.savez`");
    }
    let encoding = marked_encoding(start);
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(&mut source);
    let (mut reader, mut rows, mut line) =
        (BufReader::new(decoded), Rows::new(sought, given, purpose), Vec::new());
    let (mut number, mut before) = (0, Ending::EndOfInput);
    loop {
        let ending = read_line(&mut reader, &mut line, MOST_LINE_BYTES, [b'\n', b'\r'])?;
        if !(line.is_empty() && (before, ending) == (Ending::Break(b'\r'), Ending::Break(b'\n'))) {
            number += 1;
        }
        if number > MOST_LINES {
            bail!("it has more than the limit of {MOST_LINES} lines");
        }
        if ending == Ending::TooLong {
            bail!(
                "line {number} is longer than the limit of {MOST_LINE_BYTES} bytes; give one node a line"
            );
        }
        match std::str::from_utf8(&line) {
            Ok(text) => rows.add(number, text)?,
            Err(_) => rows.add(number, &decode(line.clone()))?,
        }
        if ending == Ending::EndOfInput {
            break;
        }
        line.clear();
        before = ending;
    }
    drop(reader);
    if source.get_ref().limit() == 0 {
        bail!("it is larger than the limit of 4 GiB");
    }
    rows.finish()
}
