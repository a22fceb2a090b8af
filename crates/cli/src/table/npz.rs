//! Arrays from `numpy.savez`: one for each field, indexed as `[x, y, z]`.

use std::f64::consts::TAU;
use std::io::{Read, Seek};

use anyhow::{Context, Result, ensure};
use galilei_checker::Initial;
use galilei_core::frame::AXIS_NAMES;
use galilei_formats::Sought;
use galilei_formats::npz::{Archive, Array};

use super::Wanted;
use super::axis::{LEAST_NODES, Spacing};
use super::seam::{self, stride};

pub(super) fn read(source: impl Read + Seek, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    ensure!(wanted.columns.is_none(), "--columns is for a table; an .npz file names its arrays");
    let mut archive = Archive::new(source)?;
    let (dimensions, mut fields) = (wanted.periodic.len(), Vec::new());
    for &name in &wanted.fields {
        let array = archive.required(name, Sought::new(&wanted.names()))?;
        ensure!(
            array.shape.len() == dimensions,
            "`{name}` has the shape {:?}, and the equation is {dimensions}-D",
            array.shape
        );
        fields.push(array);
    }
    let counts = (0..dimensions).map(|axis| cells_along(&fields, axis, wanted.periodic[axis]));
    let counts = counts.collect::<Result<Vec<_>>>()?;
    let (mut axes, mut notes) = (Vec::new(), Vec::new());
    for (axis, mut cells) in counts.into_iter().enumerate() {
        let name = AXIS_NAMES[axis];
        let spacing = match archive.array(name, Sought::new(&wanted.names()))? {
            Some(coordinates) => Some(rising(coordinates, axis, cells, &mut fields)?),
            None => None,
        };
        if wanted.periodic[axis] && seam::drop_a_repeat(&mut fields, axis, spacing.as_ref()) {
            notes.push(seam::note(name));
            cells -= 1;
        }
        if let Some(spacing) = spacing {
            axes.push(spacing.axis(cells));
            continue;
        }
        let [origin, length] = origin_and_length(&mut archive, axis, wanted)?.unwrap_or_else(|| {
            notes.push(format!("the initial data has neither `{name}` nor `length`, so {name} is taken to run from 0 to 2π"));
            [0.0, TAU]
        });
        axes.push((cells, origin, length));
    }
    Ok((Initial::on_grid(&axes, wanted.named(fields)), notes))
}

fn cells_along(fields: &[Array], axis: usize, is_periodic: bool) -> Result<usize> {
    let name = AXIS_NAMES[axis];
    let counts = || fields.iter().map(|array| array.shape[axis]);
    // A field on the faces between two boundaries has one value more.
    let (cells, most) = (counts().min().unwrap_or(0), counts().max().unwrap_or(0));
    ensure!(
        most <= cells + usize::from(!is_periodic),
        "its fields have from {cells} to {most} values along {name}"
    );
    ensure!(
        cells >= LEAST_NODES,
        "it has {cells} values along {name}; at least {LEAST_NODES} are needed"
    );
    Ok(cells)
}

/// The spacing of an axis's centres. If they fall, the fields are turned round so that they rise.
fn rising(coordinates: Array, axis: usize, cells: usize, fields: &mut [Array]) -> Result<Spacing> {
    let (Array { shape, values }, name) = (coordinates, AXIS_NAMES[axis]);
    // Of a whole mesh of coordinates, one line will do.
    let is_a_mesh = shape.len() > 1;
    let count = *shape.get(axis).filter(|_| is_a_mesh).unwrap_or(&values.len());
    let mut nodes: Vec<f64> =
        values.into_iter().step_by(stride(&shape, axis).max(1)).take(count).collect();
    ensure!(
        nodes.len() == cells,
        "`{name}` has {} values, and the fields have {cells} along it: index them as [x, y, z]",
        nodes.len()
    );
    ensure!(
        !is_a_mesh || nodes[0] != nodes[cells - 1],
        "`{name}` does not vary along its axis: with a mesh of coordinates, use `indexing=\"ij\"`"
    );
    let falls = nodes[0] > nodes[cells - 1];
    if falls {
        nodes.reverse();
        fields.iter_mut().for_each(|field| reverse(field, axis));
    }
    Spacing::of(name, &nodes, |at| format!("at {name}[{}]", if falls { cells - at } else { at }))
}

fn reverse(Array { shape, values }: &mut Array, axis: usize) {
    let stride = stride(shape, axis);
    for run in values.chunks_mut(shape[axis] * stride) {
        run.reverse();
        run.chunks_mut(stride).for_each(<[f64]>::reverse);
    }
}

fn origin_and_length(
    archive: &mut Archive<impl Read + Seek>,
    axis: usize,
    wanted: &Wanted,
) -> Result<Option<[f64; 2]>> {
    let mut entry = |key: &str| -> Result<Option<f64>> {
        let Some(Array { values, .. }) = archive.array(key, Sought::new(&wanted.names()))? else {
            return Ok(None);
        };
        let value = if let [only] = values[..] { Some(only) } else { values.get(axis).copied() };
        value.with_context(|| format!("`{key}` has no entry for {}", AXIS_NAMES[axis])).map(Some)
    };
    let origin = entry("origin")?.unwrap_or(0.0);
    Ok(entry("length")?.map(|length| [origin, length]))
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    fn checksum(bytes: &[u8]) -> u32 {
        let shift = |sum: u32, _| (sum >> 1) ^ ((sum & 1) * 0xedb8_8320);
        !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), shift))
    }

    /// Reads a zip file of these arrays, as data for `u` on periodic axes.
    fn loaded(arrays: &[(&str, &[usize], &[f64])]) -> Result<(Initial, Vec<String>), String> {
        let (mut zip, mut list) = (Vec::new(), Vec::new());
        let long = |number: usize| (number as u32).to_le_bytes();
        for (name, shape, values) in arrays {
            let header = format!("{{'descr':'<f8','fortran_order':False,'shape':{shape:?}}}");
            let mut data =
                [b"\x93NUMPY\x02\x00", &long(header.len())[..], header.as_bytes()].concat();
            data.extend(values.iter().flat_map(|value| value.to_le_bytes()));
            let name = format!("{name}.npy").into_bytes();
            let sizes = [checksum(&data) as usize, data.len(), data.len(), name.len()].map(long);
            let entry = [&[0; 10], sizes.as_flattened()].concat();
            list.extend(
                [b"PK\x01\x02\0\0", &entry[..], &[0; 10], &long(zip.len()), &name].concat(),
            );
            zip.extend([b"PK\x03\x04", &entry[..], &name, &data].concat());
        }
        let end = [0, arrays.len() * 0x1_0001, list.len(), zip.len()].map(long);
        zip.extend([&list[..], b"PK\x05\x06", end.as_flattened(), &[0; 2]].concat());
        let wanted =
            Wanted { fields: vec!["u"], periodic: vec![true; arrays[0].1.len()], columns: None };
        read(Cursor::new(zip), &wanted).map_err(|error| format!("{error:#}"))
    }

    /// A wave's values at these coordinates.
    fn wave(x: &[f64], y: &[f64]) -> Vec<f64> {
        x.iter().flat_map(|x| y.iter().map(move |y| (TAU * (x / 4.0 + y / 3.0)).sin())).collect()
    }

    fn nodes(count: u32) -> Vec<f64> {
        (0..count).map(|node| f64::from(node) / 4.0).collect()
    }

    fn planar(x: &[f64], y: &[f64]) -> (Initial, Vec<String>) {
        let (nx, ny) = (x.len(), y.len());
        loaded(&[("u", &[nx, ny], &wave(x, y)), ("x", &[nx], x), ("y", &[ny], y)]).unwrap()
    }

    #[test]
    fn repeated_ends_and_falling_axes_give_the_same_data() {
        let axes = [(16, -0.125, 4.0), (12, -0.125, 3.0)];
        let expected = Initial::on_grid(&axes, [("u", wave(&nodes(16), &nodes(12)))]);
        for (nx, ny, repeats) in [(16, 12, 0), (17, 12, 1), (16, 13, 1), (17, 13, 2)] {
            let mut axes = [nodes(nx), nodes(ny)];
            for turned in [0, 1, 0, 1] {
                axes[turned].reverse();
                let (initial, notes) = planar(&axes[0], &axes[1]);
                assert_eq!((&initial, notes.len()), (&expected, repeats));
            }
        }
    }

    #[test]
    fn a_given_length_is_the_period_with_or_without_a_repeated_end() {
        let of = |count: u32| {
            let u = wave(&nodes(count), &[0.0]);
            loaded(&[("u", &[u.len()], &u), ("length", &[], &[4.0])]).unwrap().0
        };
        assert_eq!(of(17), of(16));
    }

    #[test]
    fn uneven_or_transposed_coordinates_get_their_own_causes() {
        let uneven = [9.0, 8.0, 6.0, 5.0, 4.0];
        let why = loaded(&[("u", &[5], &uneven), ("x", &[5], &uneven)]).unwrap_err();
        assert!(why.starts_with("at x[2]: x steps by 2"), "{why}");
        let across = nodes(4).repeat(4);
        let why = loaded(&[("u", &[4, 4], &across), ("x", &[4, 4], &across)]).unwrap_err();
        assert!(why.contains("indexing=\"ij\""), "{why}");
    }
}
