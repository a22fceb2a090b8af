//! The binary arrays of an XML file: raw or in base64, and plain or compressed with zlib.

use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::read::ZlibDecoder;

use crate::cursor::{Binary, cut, whole};

pub(super) const DAMAGED: &str = "the binary data is damaged or cut short";

/// How a file packs its binary arrays.
#[derive(Clone)]
pub(super) struct Packing {
    pub(super) is_big_endian: bool,
    /// The type of the sizes before each array.
    pub(super) header: Binary,
    /// Its name, or nothing.
    pub(super) compressor: String,
}

/// Where an array's sizes start.
#[derive(Clone, Copy)]
pub(super) enum Stored<'a> {
    Raw(&'a [u8]),
    Base64(&'a [u8]),
}

impl<'a> Stored<'a> {
    fn opened(self) -> Box<dyn Read + 'a> {
        match self {
            Self::Raw(bytes) => Box::new(bytes),
            Self::Base64(text) => Box::new(Base64::new(text)),
        }
    }
}

impl Packing {
    /// How many values an array claims to have.
    pub(super) fn count(&self, stored: Stored, binary: Binary) -> Result<usize, String> {
        let data = &mut *stored.opened();
        let bytes = match &*self.compressor {
            "" => self.size(data)?,
            "vtkZLibDataCompressor" => match self.blocks(data)? {
                [0, ..] => 0,
                [blocks, each, 0] => blocks.saturating_mul(each),
                [blocks, each, last] => (blocks - 1).saturating_mul(each).saturating_add(last),
            },
            other => {
                return Err(format!("it is packed by {}; save it with zlib, or none", cut(other)));
            }
        };
        Ok(bytes / binary.width())
    }

    /// This many of its first values.
    pub(super) fn values(
        &self,
        stored: Stored,
        binary: Binary,
        count: usize,
    ) -> Result<Vec<f64>, String> {
        let (data, length) = (&mut *stored.opened(), count * binary.width());
        let bytes = if self.compressor.is_empty() {
            self.size(data)?;
            exactly(data, length)?
        } else {
            self.inflated(data, length)?
        };
        let value = |bytes| binary.value(bytes, self.is_big_endian);
        Ok(bytes.chunks_exact(binary.width()).map(value).collect())
    }

    fn size(&self, data: &mut dyn Read) -> Result<usize, String> {
        whole(self.header.value(&exactly(data, self.header.width())?, self.is_big_endian))
    }

    /// The count of blocks, their size unpacked, and that of the last if it is smaller.
    fn blocks(&self, data: &mut dyn Read) -> Result<[usize; 3], String> {
        Ok([self.size(data)?, self.size(data)?, self.size(data)?])
    }

    fn inflated(&self, data: &mut dyn Read, length: usize) -> Result<Vec<u8>, String> {
        let [blocks, each, _] = self.blocks(data)?;
        let sizes = (0..blocks).map(|_| self.size(data)).collect::<Result<Vec<_>, _>>()?;
        let mut bytes = Vec::new();
        for packed in sizes {
            if bytes.len() == length {
                break;
            }
            ZlibDecoder::new(&exactly(data, packed)?[..])
                .take(each.min(length - bytes.len()) as u64)
                .read_to_end(&mut bytes)
                .map_err(|_| DAMAGED)?;
        }
        if bytes.len() == length { Ok(bytes) } else { Err(DAMAGED.into()) }
    }
}

fn exactly(data: &mut dyn Read, count: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    data.take(count as u64).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
    if bytes.len() == count { Ok(bytes) } else { Err(DAMAGED.into()) }
}

/// Decodes four letters at a time, since some writers pad the header apart from the data and others do not.
struct Base64<'a> {
    letters: std::slice::Iter<'a, u8>,
    decoded: [u8; 3],
    unread: std::ops::Range<usize>,
}

impl<'a> Base64<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self { letters: text.iter(), decoded: [0; 3], unread: 0..0 }
    }
}

impl Read for Base64<'_> {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        if self.unread.is_empty() {
            let mut letters = self.letters.by_ref().filter(|letter| !letter.is_ascii_whitespace());
            let four = [(); 4].map(|()| letters.next().copied().unwrap_or(b'<'));
            self.unread = 0..BASE64_STANDARD
                .decode_slice(four, &mut self.decoded)
                .map_err(std::io::Error::other)?;
        }
        let count = (&self.decoded[self.unread.clone()]).read(into)?;
        self.unread.start += count;
        Ok(count)
    }
}
