//! Arrays from `numpy.savez`: one for each field, indexed as `[x, y, z]`.

use std::f64::consts::TAU;
use std::io::{Read, Seek};

use anyhow::{Context, Result, ensure};
use galilei_checker::Initial;
use galilei_core::frame::AXIS_NAMES;
use galilei_formats::npz::{Archive, Array};

use super::Wanted;
use super::axis::{LEAST_NODES, Spacing};

pub(super) fn read(source: impl Read + Seek, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    ensure!(wanted.columns.is_none(), "--columns is for a table; an .npz file names its arrays");
    let mut archive = Archive::new(source)?;
    let (dimensions, mut fields) = (wanted.periodic.len(), Vec::new());
    for &name in &wanted.fields {
        let array = archive.required(name, &wanted.names())?;
        ensure!(
            array.shape.len() == dimensions,
            "`{name}` has the shape {:?}, and the equation is {dimensions}-D",
            array.shape
        );
        fields.push((name, array));
    }
    let (mut axes, mut notes) = (Vec::new(), Vec::new());
    for (axis, name) in AXIS_NAMES.into_iter().enumerate().take(dimensions) {
        let counts = || fields.iter().map(|(_, array)| array.shape[axis]);
        // A field on the faces between two boundaries has one value more.
        let (cells, most) = (counts().min().unwrap_or(0), counts().max().unwrap_or(0));
        ensure!(
            most <= cells + usize::from(!wanted.periodic[axis]),
            "its fields have from {cells} to {most} values along {name}"
        );
        ensure!(
            cells >= LEAST_NODES,
            "it has {cells} values along {name}; at least {LEAST_NODES} are needed"
        );
        axes.push(axis_of(&mut archive, axis, cells, wanted)?.unwrap_or_else(|| {
            notes.push(format!("the initial data has neither `{name}` nor `length`, so {name} is taken to run from 0 to 2π"));
            (cells, 0.0, TAU)
        }));
    }
    Ok((
        Initial::on_grid(&axes, fields.into_iter().map(|(name, array)| (name, array.values))),
        notes,
    ))
}

/// From the centres under the axis's name, or from `length` and `origin`.
fn axis_of(
    archive: &mut Archive<impl Read + Seek>,
    axis: usize,
    cells: usize,
    wanted: &Wanted,
) -> Result<Option<(usize, f64, f64)>> {
    let name = AXIS_NAMES[axis];
    if let Some(Array { shape, values }) = archive.array(name, &wanted.names())? {
        // Of a whole mesh of coordinates, one line will do.
        let stride: usize = shape.iter().skip(axis + 1).product();
        let count = *shape.get(axis).filter(|_| shape.len() > 1).unwrap_or(&values.len());
        let nodes: Vec<f64> = values
            .into_iter()
            .step_by(if shape.len() > 1 { stride.max(1) } else { 1 })
            .take(count)
            .collect();
        ensure!(
            nodes.len() == cells,
            "`{name}` has {} values, and the fields have {cells} along it: index them as [x, y, z]",
            nodes.len()
        );
        let spacing = Spacing::of(name, &nodes, |at| format!("at {name}[{at}]"))
            .context("with a mesh of coordinates, use `indexing=\"ij\"`");
        return spacing.map(|spacing| Some(spacing.axis(cells)));
    }
    let mut entry = |key: &str| -> Result<Option<f64>> {
        let Some(Array { values, .. }) = archive.array(key, &wanted.names())? else {
            return Ok(None);
        };
        let value = if let [only] = values[..] { Some(only) } else { values.get(axis).copied() };
        value.with_context(|| format!("`{key}` has no entry for {name}")).map(Some)
    };
    let origin = entry("origin")?.unwrap_or(0.0);
    Ok(entry("length")?.map(|length| (cells, origin, length)))
}
