//! .vtu, .vti, .vtr and .vts files.

use std::collections::HashMap;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::array::{Array, binary_type};
use super::grid::Grid;
use super::lattice::Lattice;
use super::packing::{DAMAGED, Packing, Stored};
use crate::cursor::{Binary, Cursor, cut};

const KINDS: [&str; 4] = ["UnstructuredGrid", "ImageData", "RectilinearGrid", "StructuredGrid"];
/// The elements whose arrays may be needed.
const SECTIONS: [&str; 5] = ["Points", "Cells", "Coordinates", "PointData", "CellData"];

type Attributes = HashMap<String, String>;

struct File<'a> {
    grid: Grid<'a>,
    packing: Packing,
    appended: &'a [u8],
    appended_is_raw: bool,
    /// The one that is open.
    section: Option<&'static str>,
    /// The names of the arrays that give each cell an id, and so are no groups.
    ids: [String; 2],
    has_a_piece: bool,
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid<'_>, String> {
    // Raw appended data is not XML, so the reader must stop before it.
    let start = find(bytes, b"<AppendedData").unwrap_or(bytes.len());
    let (xml, appended) = bytes.split_at(start);
    let (heading, appended) = appended.split_at(find(appended, b"_").map_or(0, |mark| mark + 1));
    let mut file = File {
        grid: Grid::default(),
        packing: packing(&Attributes::new()),
        appended,
        appended_is_raw: find(heading, b"raw").is_some(),
        section: None,
        ids: Default::default(),
        has_a_piece: false,
    };
    let (mut reader, mut is_whole) = (Reader::from_reader(xml), false);
    loop {
        match reader.read_event().map_err(|error| format!("it is not valid XML: {error}"))? {
            Event::Start(element) => {
                let text = &xml[reader.buffer_position() as usize..];
                file.section = among(&SECTIONS, element.name().as_ref()).or(file.section);
                file.take_in(&element, &text[..find(text, b"<").unwrap_or(text.len())])?;
            }
            Event::Empty(element) => file.take_in(&element, &[])?,
            Event::End(element) => {
                is_whole |= among(&KINDS, element.name().as_ref()).is_some();
                file.section.take_if(|open| open.as_bytes() == element.name().as_ref());
            }
            Event::Eof if is_whole => return Ok(file.grid),
            Event::Eof => return Err("it ends before its grid does: is it cut short?".into()),
            _ => {}
        }
    }
}

fn among(names: &[&'static str], name: &[u8]) -> Option<&'static str> {
    names.iter().copied().find(|known| known.as_bytes() == name)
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

fn packing(attributes: &Attributes) -> Packing {
    let is_wide = attribute(attributes, "header_type") == "UInt64";
    Packing {
        is_big_endian: attribute(attributes, "byte_order") == "BigEndian",
        header: Binary::Unsigned(if is_wide { 8 } else { 4 }),
        compressor: cut(attribute(attributes, "compressor")),
    }
}

impl<'a> File<'a> {
    fn take_in(&mut self, element: &BytesStart, text: &'a [u8]) -> Result<(), String> {
        let attributes = attributes(element);
        match element.name().as_ref() {
            b"VTKFile" => {
                let kind = attribute(&attributes, "type");
                if !KINDS.contains(&kind) {
                    return Err(format!("it holds {}; save it as an unstructured grid", cut(kind)));
                }
                self.packing = packing(&attributes);
            }
            b"ImageData" | b"RectilinearGrid" | b"StructuredGrid" => {
                let [origin, spacing] =
                    ["Origin", "Spacing"].map(|name| numbers(&attributes, name));
                self.grid.lattice = Some(Lattice { origin, spacing, ..Lattice::default() });
            }
            b"Piece" if self.has_a_piece => {
                return Err("it has several pieces; merge them into one".into());
            }
            b"Piece" => {
                self.has_a_piece = true;
                if let Some(lattice) = &mut self.grid.lattice {
                    lattice.extent = numbers(&attributes, "Extent");
                }
            }
            b"CellData" => {
                self.ids =
                    ["GlobalIds", "PedigreeIds"].map(|key| attribute(&attributes, key).into());
            }
            b"DataArray" if self.section.is_some() => self.keep(self.array(&attributes, text)),
            _ => {}
        }
        Ok(())
    }

    fn keep(&mut self, array: Array<'a>) {
        let grid = &mut self.grid;
        match (self.section.unwrap_or_default(), &*array.name) {
            ("Points", _) => grid.points = array,
            ("Cells", "connectivity") => grid.connectivity = array,
            ("Cells", "offsets") => grid.ends = array,
            ("Cells", "types") => grid.types = array,
            ("Coordinates", _) => grid.lattice.get_or_insert_default().nodes.push(array),
            ("PointData", _) => grid.point_data.push(array),
            ("CellData", _) => grid.cell_data.push(array),
            _ => {}
        }
    }

    fn array(&self, attributes: &Attributes, text: &'a [u8]) -> Array<'a> {
        let form = binary_type(attribute(attributes, "type"))
            .and_then(|binary| Ok((binary, self.stored(attributes, text)?)));
        let count = form.clone().and_then(|(binary, stored)| match stored {
            Some(stored) => self.packing.count(stored, binary),
            None => Ok(text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).count()),
        });
        let name = attribute(attributes, "Name");
        let has_ids = !name.is_empty() && self.ids.iter().any(|ids| ids == name);
        let may_be_groups =
            !has_ids && form.as_ref().is_ok_and(|(binary, _)| binary.is_an_integer());
        let packing = self.packing.clone();
        let unpack = move |count| match form.clone()? {
            (binary, Some(stored)) => packing.values(stored, binary, count),
            (binary, None) => Cursor::new(text.trim_ascii()).numbers(binary, count),
        };
        let components = attribute(attributes, "NumberOfComponents").trim().parse().unwrap_or(1);
        Array::packed(name, components, may_be_groups, count, unpack)
    }

    /// Nothing, if its values are written as text.
    fn stored(
        &self,
        attributes: &Attributes,
        text: &'a [u8],
    ) -> Result<Option<Stored<'a>>, String> {
        Ok(match attribute(attributes, "format") {
            "binary" => Some(Stored::Base64(text)),
            "appended" => {
                let offset = attribute(attributes, "offset").trim().parse().map_err(|_| DAMAGED)?;
                let data = self.appended.get(offset..).ok_or(DAMAGED)?;
                Some(if self.appended_is_raw { Stored::Raw(data) } else { Stored::Base64(data) })
            }
            _ => None,
        })
    }
}
