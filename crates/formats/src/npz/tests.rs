use std::io::Cursor;
use std::path::Path;

use anyhow::Result;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Archive, Array};

const WHOLE: [&str; 3] = ["plain", "compressed", "zip64"];

/// One that NumPy wrote: see samples/make.py.
fn sample(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("samples/{name}.npz")))
        .unwrap()
}

fn read(bytes: &[u8], name: &str) -> Result<(Vec<usize>, Vec<f64>)> {
    let Array { shape, values } =
        Archive::new(Cursor::new(bytes))?.required(name, crate::Sought::new(&[]))?;
    Ok((shape, values))
}

fn block() -> (Vec<usize>, Vec<f64>) {
    (vec![2, 3, 4], (-4..20).map(f64::from).collect())
}

fn npy(header: &str, data: &[u8]) -> Vec<u8> {
    let length = (header.len() as u16).to_le_bytes();
    [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), data].concat()
}

fn cause<T>(result: Result<T>) -> String {
    format!("{:#}", result.err().unwrap())
}

#[test]
fn every_type_byte_order_and_layout_gives_the_same_values() {
    for bytes in WHOLE.map(sample) {
        for kind in ["f8", "f4", "i8", "i4"] {
            for form in ["little-C", "little-F", "big-C", "big-F"] {
                assert_eq!(read(&bytes, &format!("{kind}-{form}")).unwrap(), block());
            }
        }
        assert_eq!(read(&bytes, "scalar").unwrap(), (vec![], vec![2.5]));
        assert_eq!(read(&bytes, "empty").unwrap(), (vec![0, 3], vec![]));
        assert_eq!(read(&bytes, "ρ").unwrap(), (vec![2], vec![0.1, f64::INFINITY]));
    }
}

#[test]
fn an_array_of_several_blocks_is_read_to_its_end() {
    let (_, values) = read(&sample("compressed"), "long").unwrap();
    assert!(values.into_iter().eq((0..20_000).map(|index| f64::from(index % 7))));
}

#[test]
fn every_version_is_read_and_other_files_are_no_arrays() {
    let bytes = sample("versions");
    for major in 1..=3 {
        assert_eq!(read(&bytes, &format!("version-{major}")).unwrap(), block());
    }
    assert!(cause(read(&bytes, "notes")).contains("are: version-1, version-2, version-3."));
}

#[test]
fn headers_of_other_writers_are_read() {
    for header in [
        "{'descr':'<i4','fortran_order':False,'shape':(1,2)}",
        r#"{ "shape" : [1, 2, ], "fortran_order" : True, "descr" : "=i4" }"#,
        "{'descr': '<i4', 'fortran_order': False, 'shape': (1L, 2L), }  \n",
    ] {
        let array = Array::read(&npy(header, &[7, 0, 0, 0, 8, 0, 0, 0])[..]).unwrap();
        assert_eq!((array.shape, array.values), (vec![1, 2], vec![7.0, 8.0]), "{header}");
    }
}

#[test]
fn what_is_not_an_array_of_real_numbers_is_refused_with_the_cause() {
    let bytes = sample("refused");
    for (name, expected) in [
        ("complex", "`complex`: it has the type `<c16`; save it as float64"),
        ("half", "`<f2`"),
        ("text", "`<U1`"),
        ("objects", "`|O`"),
        ("records", "plain numbers"),
        ("lzma", "save it with `numpy.savez`"),
    ] {
        let cause = cause(read(&bytes, name));
        assert!(cause.contains(expected), "{cause}");
    }
}

#[test]
fn a_bad_header_is_refused_before_room_is_made_for_it() {
    let of_shape = |shape: &str| {
        npy(&format!("{{'descr': '<f8', 'fortran_order': True, 'shape': {shape}}}"), &[0; 8])
    };
    for (bytes, expected) in [
        (of_shape("(40000000,)"), "cut short"),
        (of_shape("(4294967296, 4294967296)"), "limit"),
        (of_shape("(1000000000000, 0)"), "limit"),
        (of_shape("(-1,)"), "`shape`"),
        (of_shape("(1,,1)"), "`shape`"),
        (npy("{'descr': '<f8', 'shape': ()}", &[0; 8]), "`fortran_order`"),
        (npy("{}", &[]), "`descr`"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff".into(), "limit of 1 MiB"),
        (b"\x93NUMPY\x04\x00\x00\x00".into(), "version 4.0"),
        (b"x,u\n0,1\n1,2\n".into(), "not a NumPy array"),
        (Vec::new(), "cut short"),
    ] {
        let cause = cause(Array::read(&bytes[..]));
        assert!(cause.contains(expected), "{cause}");
    }
}

#[test]
fn an_archive_that_is_cut_short_is_refused() {
    for bytes in WHOLE.map(sample) {
        for length in [0, 4, bytes.len() / 2, bytes.len() - 1] {
            assert!(cause(read(&bytes[..length], "scalar")).contains("not a whole .npz file"));
        }
    }
}

#[test]
fn a_shape_that_was_damaged_is_caught_by_the_checksum() {
    let mut bytes = sample("plain");
    let shape = bytes.windows(9).position(|text| text == b"(2, 3, 4)").unwrap();
    bytes[shape + 1] = b'1';
    assert!(cause(read(&bytes, "f8-little-C")).contains("damaged"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damage_gives_an_error_or_the_right_values(
        name in prop::sample::select(&WHOLE[..]),
        damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..40),
    ) {
        let mut bytes = sample(name);
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        for name in ["f8-little-C", "f4-big-F", "i8-big-C", "i4-little-F"] {
            prop_assert!(read(&bytes, name).ok().is_none_or(|found| found == block()));
        }
    }
}
