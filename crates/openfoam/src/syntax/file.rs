//! A file on disk, plain or gzipped.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use galilei_core::text::printable;

use super::reading::Reader;
use super::tree::Dictionary;

/// Enough for the faces of some twenty million cells. It holds for what is unpacked too.
const MOST_BYTES: u64 = 2 << 30;

pub(crate) struct File {
    pub(crate) path: PathBuf,
    bytes: Vec<u8>,
}

/// The name by which OpenFOAM asks for a file.
pub(crate) fn without_gz(name: &str) -> &str {
    name.strip_suffix(".gz").unwrap_or(name)
}

impl File {
    /// The file of this name, or else the gzipped one.
    pub(crate) fn find(path: &Path) -> Option<PathBuf> {
        let mut packed = path.as_os_str().to_owned();
        packed.push(".gz");
        [path.into(), PathBuf::from(packed)].into_iter().find(|path| path.is_file())
    }

    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::open_within(path, MOST_BYTES)
    }

    pub(super) fn open_within(path: &Path, most_bytes: u64) -> Result<Self> {
        let read = || {
            let path = Self::find(path).context("there is no such file")?;
            let mut source: Box<dyn Read> = Box::new(std::fs::File::open(&path)?);
            if path.extension().is_some_and(|extension| extension == "gz") {
                source = Box::new(MultiGzDecoder::new(source));
            }
            let mut bytes = Vec::new();
            source.take(most_bytes + 1).read_to_end(&mut bytes)?;
            ensure!(bytes.len() as u64 <= most_bytes, "it has more than {most_bytes} bytes");
            Ok(Self { path, bytes })
        };
        read().with_context(|| printable(&path.display().to_string()))
    }

    pub(crate) fn header(&self) -> Result<Option<Dictionary>> {
        Reader::new(&self.bytes).header().with_context(|| self.name())
    }

    /// Reads what follows the header. An error names the file.
    pub(crate) fn body<T>(&self, read: impl FnOnce(&mut Reader) -> Result<T>) -> Result<T> {
        let mut reader = Reader::new(&self.bytes);
        reader.header().and_then(|_| read(&mut reader)).with_context(|| self.name())
    }

    pub(crate) fn class(&self) -> Result<Option<String>> {
        Ok(self.header()?.and_then(|header| header.word("class").map(String::from)))
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    fn name(&self) -> String {
        printable(&self.path.display().to_string())
    }
}
