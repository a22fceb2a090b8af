//! The start of an .npy file: a version, and a Python dictionary such as
//! `{'descr': '<f8', 'fortran_order': False, 'shape': (3, 4), }`.

use std::io::{ErrorKind, Read};

use anyhow::{Context, Result, bail, ensure};
use galilei_core::text::printable;

const MAGIC: &[u8] = b"\x93NUMPY";
/// NumPy's own limit is 10,000.
const MOST_BYTES: u32 = 1 << 20;

#[derive(Debug, PartialEq)]
pub(super) struct Header {
    /// The byte order, the kind and the size, such as `<f8`.
    pub(super) element: String,
    pub(super) is_fortran_order: bool,
    pub(super) shape: Vec<usize>,
}

impl Header {
    pub(super) fn read(file: &mut impl Read) -> Result<Self> {
        let mut start = [0; 8];
        fill(file, &mut start)?;
        let [magic @ .., major, minor] = start;
        ensure!(magic == MAGIC, "it is not a NumPy array");
        let mut length = [0; 4];
        match major {
            1 => fill(file, &mut length[..2])?,
            2 | 3 => fill(file, &mut length)?,
            _ => bail!("it has version {major}.{minor} of NumPy's format; 1 to 3 are read"),
        }
        let length = u32::from_le_bytes(length);
        ensure!(length <= MOST_BYTES, "its header is larger than the limit of 1 MiB");
        let mut text = vec![0; length as usize];
        fill(file, &mut text)?;
        Self::parse(&String::from_utf8_lossy(&text))
    }

    fn parse(text: &str) -> Result<Self> {
        let text: String = text.replace('"', "'").split_whitespace().collect();
        let after = |key: &str| text.split_once(&format!("'{key}':")).map(|(_, rest)| rest);
        let lacks = |key: &str| format!("its header has no valid `{key}`");

        let descr = after("descr").with_context(|| lacks("descr"))?;
        ensure!(!descr.starts_with(['[', '(']), "it must be an array of plain numbers");
        let element = within(descr, '\'', '\'').with_context(|| lacks("descr"))?;
        let is_fortran_order = match after("fortran_order") {
            Some(rest) if rest.starts_with("True") => true,
            Some(rest) if rest.starts_with("False") => false,
            _ => bail!(lacks("fortran_order")),
        };
        let shape = after("shape").and_then(counts).with_context(|| lacks("shape"))?;
        Ok(Self { element: printable(element), is_fortran_order, shape })
    }
}

/// What stands between the mark with which the text starts and the next closing one.
fn within(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.strip_prefix(open)?.split_once(close)?.0)
}

/// Other writers than NumPy may give a list for the tuple, and Python 2 wrote `3L` for 3.
fn counts(text: &str) -> Option<Vec<usize>> {
    let list = within(text, '(', ')').or_else(|| within(text, '[', ']'))?;
    list.split_terminator(',').map(|count| count.trim_end_matches('L').parse().ok()).collect()
}

/// `read_exact`, with errors in the user's terms.
pub(super) fn fill(file: &mut impl Read, bytes: &mut [u8]) -> Result<()> {
    match file.read_exact(bytes) {
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => bail!("it is cut short"),
        result => result.context("it cannot be unpacked"),
    }
}
