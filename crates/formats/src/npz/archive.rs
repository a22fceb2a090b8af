//! Finds an array in the archive, and unpacks it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use anyhow::{Context, Result, bail, ensure};
use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::array::Array;
use crate::Sought;

/// Room for the longest name, extra field and comment that an entry can have.
const BUFFER_BYTES: usize = 1 << 18;
/// What follows an array is unpacked only to reach the checksum, so this bounds the work.
const MOST_SPARE_BYTES: u64 = 1 << 20;

/// An open file.
pub struct Archive<R: Read + Seek> {
    zip: ZipArchive<Seeking<R>>,
    /// Sorted, each with the member in the same place.
    names: Vec<String>,
    members: Vec<Member>,
}

struct Member {
    place: ZipArchiveEntryWayfinder,
    compression: CompressionMethod,
    is_encrypted: bool,
}

impl<R: Read + Seek> Archive<R> {
    /// Reads its list of arrays.
    pub fn new(source: R) -> Result<Self> {
        Self::listed(source).context("it is not a whole .npz file")
    }

    fn listed(mut source: R) -> Result<Self> {
        let (end, mut buffer) = (source.seek(SeekFrom::End(0))?, vec![0; BUFFER_BYTES]);
        let zip = ZipLocator::new()
            .locate_in_reader(Seeking(source.into()), &mut buffer, end)
            .map_err(|(_, error)| error)?;
        // Of two files with one name the later counts, as it does for NumPy.
        let (mut entries, mut found) = (zip.entries(&mut buffer), BTreeMap::new());
        while let Some(entry) = entries.next_entry()? {
            if let Some(name) = entry.file_path().as_bytes().strip_suffix(b".npy") {
                let member = Member {
                    place: entry.wayfinder(),
                    compression: entry.compression_method(),
                    is_encrypted: entry.flags().is_encrypted(),
                };
                found.insert(String::from_utf8_lossy(name).into_owned(), member);
            }
        }
        let (names, members) = found.into_iter().unzip();
        Ok(Self { zip, names, members })
    }

    /// Those of its arrays.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The array of one of the names that are sought.
    pub fn array(&mut self, name: &str, sought: Sought) -> Result<Option<Array>> {
        match sought.places(name, &self.names)[..] {
            [] => Ok(None),
            [place] => self
                .unpacked(&self.members[place])
                .map(Some)
                .with_context(|| format!("`{}`", self.names[place])),
            _ => bail!("two arrays are named `{name}`"),
        }
    }

    /// The same, for one that must be there.
    pub fn required(&mut self, name: &str, sought: Sought) -> Result<Array> {
        let found: String = self.names.join(", ").chars().take(200).collect();
        self.array(name, sought)?.with_context(|| {
            format!("it has no array `{name}`; its arrays are: {found}. Save a spreadsheet as CSV")
        })
    }

    fn unpacked(&self, member: &Member) -> Result<Array> {
        ensure!(!member.is_encrypted, "it is encrypted");
        let entry = self.zip.get_entry(member.place).context("it is damaged")?;
        let packed = BufReader::with_capacity(BUFFER_BYTES, entry.reader());
        match member.compression {
            CompressionMethod::STORE => checked(entry.verifying_reader(packed)),
            CompressionMethod::DEFLATE => {
                checked(entry.verifying_reader(DeflateDecoder::new(packed)))
            }
            other => bail!(
                "it is packed by the method {other}; save it with `numpy.savez` or `savez_compressed`"
            ),
        }
    }
}

/// The checksum is compared at the end of the file, of which a damaged shape may stop short.
fn checked(mut file: impl Read) -> Result<Array> {
    let array = Array::read(&mut file)?;
    let spare = io::copy(&mut file.take(MOST_SPARE_BYTES), &mut io::sink());
    ensure!(spare.context("it is damaged")? < MOST_SPARE_BYTES, "it is far longer than its shape");
    Ok(array)
}

/// Reads at any offset, so that arrays which are not wanted are never loaded.
struct Seeking<R>(RefCell<R>);

impl<R: Read + Seek> ReaderAt for Seeking<R> {
    fn read_at(&self, bytes: &mut [u8], offset: u64) -> io::Result<usize> {
        let mut source = self.0.borrow_mut();
        source.seek(SeekFrom::Start(offset))?;
        source.read(bytes)
    }
}
