//! .vtu, .vti, .vtr and .vts files: text, base64 or appended, and plain or compressed with zlib.

use std::collections::HashMap;
use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::read::ZlibDecoder;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::grid::{Grid, Lattice, MOST_VALUES, binary_type};
use crate::cursor::{Binary, Cursor, cut, whole};

const DAMAGED: &str = "an array's binary data is damaged or cut short";

const KINDS: [&str; 4] = ["UnstructuredGrid", "ImageData", "RectilinearGrid", "StructuredGrid"];

type Attributes = HashMap<String, String>;

/// How the file packs its binary arrays.
struct Packing<'a> {
    is_big_endian: bool,
    /// The type of the sizes before each array.
    header: Binary,
    is_compressed: bool,
    appended: &'a [u8],
    appended_is_raw: bool,
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid, String> {
    // Raw appended data is not XML, so the reader must stop before it.
    let start = find(bytes, b"<AppendedData").unwrap_or(bytes.len());
    let (xml, appended) = bytes.split_at(start);
    let (heading, appended) = appended.split_at(find(appended, b"_").map_or(0, |mark| mark + 1));
    let mut packing = Packing {
        is_big_endian: false,
        header: Binary::Unsigned(4),
        is_compressed: false,
        appended,
        appended_is_raw: find(heading, b"raw").is_some(),
    };
    let (mut reader, mut grid) = (Reader::from_reader(xml), Grid::default());
    let (mut section, mut pieces, mut is_whole) = (String::new(), 0, false);
    loop {
        let (element, text) =
            match reader.read_event().map_err(|error| format!("it is not valid XML: {error}"))? {
                Event::Start(element) => (element, &xml[reader.buffer_position() as usize..]),
                Event::Empty(element) => (element, &[][..]),
                Event::End(element) => {
                    is_whole |= KINDS.map(str::as_bytes).contains(&element.name().as_ref());
                    continue;
                }
                Event::Eof if is_whole => return Ok(grid),
                Event::Eof => {
                    return Err("it ends before its grid does: is it cut short?".into());
                }
                _ => continue,
            };
        let attributes = attributes(&element);
        match element.name().as_ref() {
            b"VTKFile" => packing.take_in(&attributes)?,
            b"Piece" if pieces == 1 => {
                return Err("it has several pieces; merge them into one".into());
            }
            b"ImageData" | b"RectilinearGrid" | b"StructuredGrid" => {
                let [origin, spacing] =
                    ["Origin", "Spacing"].map(|name| numbers(&attributes, name));
                grid.lattice = Some(Lattice { origin, spacing, ..Lattice::default() });
            }
            b"Piece" => {
                pieces += 1;
                if let Some(lattice) = &mut grid.lattice {
                    lattice.extent = numbers(&attributes, "Extent");
                }
            }
            b"DataArray" => {
                let text = &text[..find(text, b"<").unwrap_or(text.len())];
                store(&mut grid, &section, &attributes, || packing.values(&attributes, text))?;
            }
            name @ (b"Points" | b"Cells" | b"PointData" | b"CellData" | b"FieldData"
            | b"Coordinates") => section = String::from_utf8_lossy(name).into(),
            _ => {}
        }
    }
}

fn find(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    bytes.windows(wanted.len()).position(|window| window == wanted)
}

fn attributes(element: &BytesStart) -> Attributes {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    element
        .attributes()
        .flatten()
        .map(|found| (text(found.key.as_ref()), text(&found.value)))
        .collect()
}

fn attribute<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).map_or("", String::as_str)
}

fn numbers(attributes: &Attributes, name: &str) -> Vec<f64> {
    attribute(attributes, name).split_whitespace().map_while(|word| word.parse().ok()).collect()
}

fn store(
    grid: &mut Grid,
    section: &str,
    attributes: &Attributes,
    values: impl Fn() -> Result<Vec<f64>, String>,
) -> Result<(), String> {
    let kind = attribute(attributes, "type");
    match (section, attribute(attributes, "Name")) {
        ("Points", _) if attribute(attributes, "NumberOfComponents") == "2" => {
            grid.points = values()?.as_chunks().0.iter().flat_map(|&[x, y]| [x, y, 0.0]).collect();
        }
        ("Points", _) => grid.points = values()?,
        ("Cells", "connectivity") => grid.connectivity = values()?,
        ("Cells", "offsets") => grid.ends = values()?,
        ("Cells", "types") => grid.types = values()?,
        ("Coordinates", _) => grid.lattice.get_or_insert_default().nodes.push(values()?),
        ("PointData", name) if kind != "String" => {
            grid.point_data.set(name, (values()?, kind.contains("Int")))
        }
        ("CellData", name) if kind != "String" => {
            grid.cell_data.set(name, (values()?, kind.contains("Int")))
        }
        _ => {}
    }
    Ok(())
}

impl Packing<'_> {
    fn take_in(&mut self, attributes: &Attributes) -> Result<(), String> {
        let (kind, compressor) =
            (attribute(attributes, "type"), attribute(attributes, "compressor"));
        if !KINDS.contains(&kind) {
            return Err(format!("it holds {}; save it as an unstructured grid", cut(kind)));
        }
        if !["", "vtkZLibDataCompressor"].contains(&compressor) {
            return Err(format!("it is packed by {}; save it with zlib, or none", cut(compressor)));
        }
        self.is_compressed = !compressor.is_empty();
        self.is_big_endian = attribute(attributes, "byte_order") == "BigEndian";
        if attribute(attributes, "header_type") == "UInt64" {
            self.header = Binary::Unsigned(8);
        }
        Ok(())
    }

    fn values(&self, attributes: &Attributes, text: &[u8]) -> Result<Vec<f64>, String> {
        let binary = binary_type(attribute(attributes, "type"))?;
        let bytes = match attribute(attributes, "format") {
            "binary" => self.unpacked(&mut Base64::new(text))?,
            "appended" => {
                let offset = attribute(attributes, "offset").trim().parse().map_err(|_| DAMAGED)?;
                let mut data = self.appended.get(offset..).ok_or(DAMAGED)?;
                if self.appended_is_raw {
                    self.unpacked(&mut data)?
                } else {
                    self.unpacked(&mut Base64::new(data))?
                }
            }
            _ => {
                let (mut cursor, mut values) = (Cursor::new(text.trim_ascii()), Vec::new());
                while !cursor.rest().is_empty() {
                    values.push(
                        cursor.written_number().map_err(|why| format!("in an array, {why}"))?,
                    );
                }
                return Ok(values);
            }
        };
        Ok(bytes
            .chunks_exact(binary.width())
            .map(|bytes| binary.value(bytes, self.is_big_endian))
            .collect())
    }

    fn size(&self, data: &mut dyn Read) -> Result<usize, String> {
        let size =
            whole(self.header.value(&exactly(data, self.header.width())?, self.is_big_endian))?;
        (size <= 8 * MOST_VALUES).then_some(size).ok_or_else(too_large)
    }

    fn unpacked(&self, data: &mut dyn Read) -> Result<Vec<u8>, String> {
        let first = self.size(data)?;
        if !self.is_compressed {
            return exactly(data, first);
        }
        // The count of blocks is followed by their size unpacked, that of the last, and each one's packed.
        let sizes = (0..first + 2).map(|_| self.size(data)).collect::<Result<Vec<_>, _>>()?;
        let mut bytes = Vec::new();
        for &packed in &sizes[2..] {
            let block = exactly(data, packed)?;
            ZlibDecoder::new(&block[..])
                .take(sizes[0] as u64)
                .read_to_end(&mut bytes)
                .map_err(|_| DAMAGED)?;
            if bytes.len() > 8 * MOST_VALUES {
                return Err(too_large());
            }
        }
        Ok(bytes)
    }
}

fn too_large() -> String {
    format!("an array has more than the limit of {MOST_VALUES} values")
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
