//! Opens the file, and reads a table from it in whatever encoding.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use encoding_rs_io::DecodeReaderBytesBuilder;
use galilei_checker::Initial;
use galilei_checker::encoding::{decode, marked_encoding};
use galilei_solvers::lines::{Ending, read_line};

use super::rows::Rows;
use super::{Wanted, grid, line, npz};

const ZIP: &[u8] = b"PK\x03\x04";
const MOST_BYTES: u64 = 4 << 30;
const MOST_LINES: usize = 50_000_000;
const MOST_LINE_BYTES: usize = 1 << 16;

/// The data, and notes on how it was read.
pub(crate) fn load(path: &Path, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    let open_and_read = || {
        let mut file = BufReader::new(File::open(path)?);
        if file.get_ref().metadata()?.len() > MOST_BYTES {
            bail!("it is larger than the limit of 4 GiB");
        }
        if file.fill_buf()?.starts_with(ZIP) { npz::read(file, wanted) } else { read(file, wanted) }
    };
    open_and_read().with_context(|| path.display().to_string())
}

pub(super) fn read(source: impl Read, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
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
    let names = wanted.names();
    let (mut reader, mut rows, mut line) =
        (BufReader::new(decoded), Rows::new(&names, wanted.columns.as_deref()), Vec::new());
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
    let columns = rows.finish()?;
    if wanted.periodic.len() == 1 { line::fit(columns, wanted) } else { grid::fit(columns, wanted) }
}
