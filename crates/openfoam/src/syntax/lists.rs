//! The sorts of lists of numbers, and their binary form.

use anyhow::{Result, ensure};

use super::tree::Dictionary;

/// `N{value}` asks for any amount of memory in a few bytes. This much is 2 GB.
pub(super) const MOST_NUMBERS: f64 = 2.5e8;

/// How many numbers an element has.
pub(super) fn width(element: &str) -> Option<usize> {
    match element {
        "bool" | "label" | "scalar" | "sphericalTensor" => Some(1),
        "vector" => Some(3),
        "symmTensor" => Some(6),
        "tensor" => Some(9),
        _ => None,
    }
}

/// The bytes in each number of a binary file.
#[derive(Clone, Copy)]
pub(super) struct Binary {
    label: usize,
    scalar: usize,
}

impl Binary {
    /// From a header such as `format binary; arch "LSB;label=32;scalar=64";`.
    pub(super) fn of(header: &Dictionary) -> Result<Option<Self>> {
        if header.word("format") != Some("binary") {
            return Ok(None);
        }
        let arch = header.word("arch").unwrap_or_default();
        ensure!(!arch.contains("MSB"), "big-endian files cannot be read");
        let label = if arch.contains("label=64") { 8 } else { 4 };
        let scalar = if arch.contains("scalar=32") { 4 } else { 8 };
        Ok(Some(Self { label, scalar }))
    }

    /// The first numbers in these bytes and how many bytes they take, unless there are too few.
    pub(super) fn decode(
        self,
        element: &str,
        count: usize,
        bytes: &[u8],
    ) -> Option<(Vec<f64>, usize)> {
        match (element, self.label, self.scalar) {
            ("bool", ..) => decode(bytes, count, |[byte]| byte.into()),
            ("label", 4, _) => decode(bytes, count, |bytes| i32::from_le_bytes(bytes).into()),
            ("label", ..) => decode(bytes, count, |bytes| i64::from_le_bytes(bytes) as f64),
            (.., 4) => decode(bytes, count, |bytes| f32::from_le_bytes(bytes).into()),
            _ => decode(bytes, count, f64::from_le_bytes),
        }
    }
}

fn decode<const SIZE: usize>(
    bytes: &[u8],
    count: usize,
    number: fn([u8; SIZE]) -> f64,
) -> Option<(Vec<f64>, usize)> {
    let numbers = bytes.as_chunks().0.get(..count)?;
    Some((numbers.iter().copied().map(number).collect(), count * SIZE))
}
