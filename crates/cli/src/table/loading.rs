//! Opens the file, and reads it as a table or as arrays.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use galilei_checker::Initial;
use galilei_formats::Sought;
use galilei_formats::table::{MOST_BYTES, Purpose, read_columns};

use super::{Wanted, grid, line, npz};

const ZIP: &[u8] = b"PK\x03\x04";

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
    let columns = read_columns(
        source,
        Sought::new(&wanted.names()),
        wanted.columns.as_deref(),
        Purpose::Initial,
    )?;
    if wanted.periodic.len() == 1 { line::fit(columns, wanted) } else { grid::fit(columns, wanted) }
}
