//! The values of an .npy file.

use std::io::Read;

use anyhow::{Result, bail, ensure};
use galilei_core::Problem;

use super::header::{Header, fill};

/// Values are read a block at a time, so that memory follows the data and not what a header claims.
const BLOCK: usize = 1 << 13;

/// One array.
pub struct Array {
    /// The number of values along each axis.
    pub shape: Vec<usize>,
    /// With the last axis fastest.
    pub values: Vec<f64>,
}

impl Array {
    pub(super) fn read(mut file: impl Read) -> Result<Self> {
        let Header { element, is_fortran_order, shape } = Header::read(&mut file)?;
        // An empty axis must not hide a vast one.
        let room = shape.iter().map(|&count| count.max(1)).fold(1, usize::saturating_mul);
        ensure!(
            room <= 2 * Problem::MOST_NODES,
            "it has more than the limit of {} nodes",
            Problem::MOST_NODES
        );
        let count = shape.iter().product();
        let is_big_endian = element.starts_with('>');
        let values = match element.trim_start_matches(['<', '>', '=']) {
            "f8" => numbers(file, count, is_big_endian, f64::from_le_bytes),
            "f4" => numbers(file, count, is_big_endian, |b| f32::from_le_bytes(b).into()),
            "i8" => numbers(file, count, is_big_endian, |b| i64::from_le_bytes(b) as f64),
            "i4" => numbers(file, count, is_big_endian, |b| i32::from_le_bytes(b).into()),
            _ => bail!("it has the type `{element:.20}`; save it as float64"),
        }?;
        let is_transposed = is_fortran_order && count > 0;
        let values = if is_transposed { last_axis_fastest(&values, &shape) } else { values };
        Ok(Self { shape, values })
    }
}

fn numbers<const BYTES: usize>(
    mut file: impl Read,
    count: usize,
    is_big_endian: bool,
    from_little_endian: impl Fn([u8; BYTES]) -> f64,
) -> Result<Vec<f64>> {
    let (mut values, mut block) = (Vec::new(), vec![[0; BYTES]; count.min(BLOCK)]);
    while values.len() < count {
        block.truncate(count - values.len());
        fill(&mut file, block.as_flattened_mut())?;
        if is_big_endian {
            block.iter_mut().for_each(|bytes| bytes.reverse());
        }
        values.extend(block.iter().map(|&bytes| from_little_endian(bytes)));
    }
    Ok(values)
}

fn last_axis_fastest(values: &[f64], shape: &[usize]) -> Vec<f64> {
    let (mut places, mut stride) = (vec![0], 1);
    for &count in shape.iter().filter(|&&count| count != 1) {
        places = places
            .iter()
            .flat_map(|start| (0..count).map(move |index| start + index * stride))
            .collect();
        stride *= count;
    }
    places.into_iter().map(|place| values[place]).collect()
}
