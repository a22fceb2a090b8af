use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::{Sampled, sampled};
use crate::Sought;
use crate::tests::mesh_of;

/// Numbers as text, or each as `to_bytes` gives it.
fn numbers<T: ToString + Copy, const N: usize>(
    is_binary: bool,
    values: &[T],
    to_bytes: fn(T) -> [u8; N],
) -> Vec<u8> {
    let each = |&value: &T| {
        if is_binary { to_bytes(value).into() } else { (value.to_string() + " ").into_bytes() }
    };
    values.iter().flat_map(each).chain(*b"\n").collect()
}

/// A triangle and one of its edges. `own` is the data set's, and `extra` is before the cells' arrays.
fn legacy(is_binary: bool, own: &[u8], extra: &[u8]) -> Vec<u8> {
    let ints = |values: &[i32]| numbers(is_binary, values, i32::to_be_bytes);
    let form = if is_binary { "BINARY" } else { "ASCII" };
    [
        format!("# vtk DataFile Version 3.0\n\n{form}\nDATASET UNSTRUCTURED_GRID\n").as_bytes(),
        own,
        b"POINTS 3 int\n",
        &ints(&[0, 0, 0, 6, 0, 0, 0, 6, 0]),
        b"CELLS 2 7\n",
        &ints(&[3, 0, 1, 2, 2, 0, 1]),
        b"CELL_TYPES 2\n",
        &ints(&[5, 3]),
        b"CELL_DATA 2\n",
        extra,
        b"SCALARS q int\nLOOKUP_TABLE default\n",
        &ints(&[7, 8]),
    ]
    .concat()
}

fn q(file: &[u8]) -> Result<Sampled, String> {
    sampled(file, Sought::new(&["q"]), |_| Ok(false))
}

#[track_caller]
fn is_read_as_a_mesh_and_as_a_reply(file: &[u8]) {
    let text = String::from_utf8_lossy(file);
    let mesh = mesh_of(file.into()).unwrap_or_else(|why| panic!("{why}: {text}"));
    assert_eq!(mesh.boundaries[0].name.as_deref(), Some("8"), "{text}");
    let Sampled { points, fields } = q(file).unwrap_or_else(|why| panic!("{why}: {text}"));
    assert_eq!((points, fields), (vec![[2.0, 2.0, 0.0], [3.0, 0.0, 0.0]], vec![vec![7.0, 8.0]]));
}

#[test]
fn no_legacy_data_that_is_not_needed_is_in_the_way() {
    for is_binary in [false, true] {
        let floats = |count| numbers(is_binary, &vec![0.5; count], f32::to_be_bytes);
        let bytes = |count| numbers(is_binary, &vec![1; count], u8::to_be_bytes);
        let strings = match is_binary {
            true => [&[0xc0, 0x80, 70][..], &[b'\n'; 71]].concat(),
            false => b"\ntwo%20words\n\n".into(),
        };
        let names = b"METADATA\nCOMPONENT_NAMES\n\nY\n\nINFORMATION 0\n\n";
        let fields = [
            ("FIELD f 1\nTIME 1 1 float", floats(1)),
            ("FIELD f 1\nhistory 1 7 float", floats(7)),
            ("FIELD f 1\nnotes 1 2 string", strings.clone()),
            ("FIELD f 1\nflags 3 2 signed_char", bytes(6)),
            ("FIELD f 1\nmask 5 2 bit", bytes(if is_binary { 2 } else { 10 })),
            ("FIELD f 2\nNULL_ARRAY\nany 1 2 variant", b"6 1\n13 a\n".into()),
        ];
        let attributes = [
            ("COLOR_SCALARS c 3", bytes(6)),
            ("LOOKUP_TABLE t 3", bytes(12)),
            ("TEXTURE_COORDINATES t 2 float", floats(4)),
            ("TENSORS6 s float", floats(12)),
            ("GLOBAL_IDS g vtkIdType", numbers(is_binary, &[4, 5], i32::to_be_bytes)),
            ("PEDIGREE_IDS p string", strings),
            ("EDGE_FLAGS e unsigned_char", bytes(2)),
            ("VECTORS v float", [&floats(6)[..], names].concat()),
        ];
        let joined =
            |(heading, values): (&str, Vec<u8>)| [heading.as_bytes(), b"\n", &values].concat();
        for field in fields.map(joined) {
            is_read_as_a_mesh_and_as_a_reply(&legacy(is_binary, &field, &field));
        }
        for attribute in attributes.map(joined) {
            is_read_as_a_mesh_and_as_a_reply(&legacy(is_binary, b"", &attribute));
        }
    }
    is_read_as_a_mesh_and_as_a_reply(&legacy(false, b"", b"SCALARS e float\n1.#QNAN ****\n"));
}

#[test]
fn a_legacy_file_that_is_cut_short_is_refused_even_in_data_that_is_not_needed() {
    for (is_binary, kind) in
        [(false, "float"), (true, "float"), (false, "string"), (true, "string")]
    {
        let mut file = legacy(is_binary, b"", b"");
        file.extend(format!("FIELD f 1\nrest 1000000 1000000 {kind}\n1\n").bytes());
        assert!(q(&file).err().unwrap().contains("cut short"));
    }
}

fn text(kind: &str, name: &str, values: &str) -> String {
    format!("<DataArray type='{kind}' Name='{name}' format='ascii'>{values}</DataArray>")
}

/// It starts with these bytes, and claims to have this many.
fn deflated(name: &str, start: &[u8], claimed: u32) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(start).unwrap();
    let block = encoder.finish().unwrap();
    let sizes = [1, claimed, 0, block.len() as u32].map(u32::to_le_bytes);
    let data = BASE64_STANDARD.encode([sizes.as_flattened(), &block].concat());
    format!("<DataArray type='UInt8' Name='{name}' format='binary'>{data}</DataArray>")
}

fn xml(kind: &str, extent: &str, piece: &str) -> String {
    format!(
        "<VTKFile type='{kind}' compressor='vtkZLibDataCompressor'>\
         <{kind} Origin='0 0 0' Spacing='1 1 1'><Piece Extent='{extent}'>{piece}</Piece></{kind}></VTKFile>"
    )
}

/// The same triangle and edge. A later array of the cells replaces an earlier one.
fn vtu(cells: &str, data: &str) -> String {
    let piece = format!(
        "<Points>{}</Points><Notes>{}</Notes><Cells>{}{}{}{cells}</Cells><CellData GlobalIds='ids'>{data}</CellData>",
        text("Float64", "", "0 0 0 6 0 0 0 6 0"),
        text("Float64", "", "1"),
        text("Int32", "connectivity", "0 1 2 0 1"),
        text("Int32", "offsets", "3 5"),
        text("UInt8", "types", "5 3"),
    );
    xml("UnstructuredGrid", "", &piece)
}

#[test]
fn no_xml_array_that_is_not_needed_is_in_the_way() {
    let wanted = text("Int32", "q", "7 8");
    for extra in [
        text("Float64", "TIME", "0.5"),
        text("Float64", "error", "1.#QNAN ****"),
        text("Int64", "vtkOriginalCellIds", "0 1"),
        text("Int64", "ids", "0 1"),
        text("Bit", "mask", "0 1"),
        text("String", "notes", "97 0 98 0"),
        deflated("vast", b"", u32::MAX),
        "<DataArray type='Float32' Name='lost' format='appended' offset='99'/>".into(),
    ] {
        is_read_as_a_mesh_and_as_a_reply(vtu("", &(extra + &wanted)).as_bytes());
    }
    is_read_as_a_mesh_and_as_a_reply(vtu("", &wanted).replace("ZLib", "LZ4").as_bytes());
    let padded = deflated("connectivity", &[0, 1, 2, 0, 1], u32::MAX);
    is_read_as_a_mesh_and_as_a_reply(vtu(&padded, &wanted).as_bytes());
}

/// None of these arrays has the values that it claims, so unpacking one would give another cause.
#[test]
fn what_is_too_large_is_refused_before_it_is_unpacked() {
    let vast = |name| deflated(name, b"", 400_000_000);
    let far_end = text("Int32", "offsets", "3 400000000");
    for (file, cause) in [
        (vtu("", &vast("tags")), "`tags` has 400000000 values, for 2 cells"),
        (vtu(&vast("types"), ""), "2 cells, and 400000000 types"),
        (vtu(&(vast("types") + &vast("offsets")), ""), "400000000 cells; the most is"),
        (vtu(&(vast("connectivity") + &far_end), ""), "more than the limit"),
    ] {
        let why = mesh_of(file.into()).unwrap_err();
        assert!(why.contains(cause), "{why}");
    }
    let image = |array: String| {
        let file =
            xml("ImageData", "0 20000 0 20000 0 0", &format!("<CellData>{array}</CellData>"));
        sampled(file.as_bytes(), Sought::new(&["q"]), |count| Err(format!("{count} places")))
            .err()
            .unwrap()
    };
    assert_eq!(image(text("Float64", "q", "1")), "`q` has 1 values, for 400000000 cells");
    assert_eq!(image(vast("q")), "400000000 places");
}

#[test]
fn a_fault_in_an_array_that_is_needed_is_named() {
    for (file, cause) in [
        (vtu("", &text("Float64", "q", "7 ****")), "`q`, line 1: `****` is not a number"),
        (vtu("", &text("String", "q", "97 0")), "the type `String`"),
        (vtu("", &deflated("q", &[7], 2)), "damaged or cut short"),
        (vtu("", &deflated("q", &[7, 8], 2)).replace("ZLib", "LZ4"), "with zlib"),
    ] {
        let why = q(file.as_bytes()).err().unwrap();
        assert!(why.contains(cause), "{why}");
    }
}

#[test]
fn a_wedge_in_either_order_gets_a_first_triangle_that_faces_outwards() {
    for order in ["0 1 2 3 4 5", "0 2 1 3 5 4"] {
        let piece = format!(
            "<Points>{}</Points><Cells>{}{}{}</Cells>",
            text("Float64", "", "0 0 0 1 0 0 0 1 0 0 0 1 1 0 1 0 1 1"),
            text("Int32", "connectivity", order),
            text("Int32", "offsets", "6"),
            text("UInt8", "types", "13"),
        );
        let mesh = mesh_of(xml("UnstructuredGrid", "", &piece).into()).unwrap();
        assert_eq!(mesh.cells[0], [0, 2, 1, 3, 5, 4]);
    }
}

#[test]
fn marked_ghosts_are_left_out_if_there_are_places_to_spare() {
    let arrays = text("Float64", "q", "6 7 8") + &text("UInt8", "vtkGhostType", "1 0 4");
    let file = xml("ImageData", "-1 2 0 0 0 0", &format!("<CellData>{arrays}</CellData>"));
    let Sampled { points, fields } =
        sampled(file.as_bytes(), Sought::new(&["q"]), |_| Ok(true)).unwrap();
    assert_eq!((points, fields), (vec![[0.5, 0.0, 0.0], [1.5, 0.0, 0.0]], vec![vec![7.0, 8.0]]));
    assert_eq!(q(file.as_bytes()).unwrap().points.len(), 3);
}
