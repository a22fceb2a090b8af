//! The data of a table in two or three dimensions: a row for each cell, in any order.

use anyhow::{Result, bail};
use galilei_checker::Initial;
use galilei_core::extent::range;
use galilei_core::frame::AXIS_NAMES;
use galilei_formats::npz::Array;

use super::axis::{LEAST_NODES, Spacing};
use super::{Wanted, seam};
use galilei_formats::table::Columns;

/// Coordinates that differ by less than this share of their range are one, printed twice.
const SAME_NODE: f64 = 1e-7;

pub(super) fn fit(columns: Columns, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    let Columns { mut values, lines, mut notes } = columns;
    let fields = values.split_off(wanted.periodic.len());
    let (mut spacings, mut shape, mut cells) = (Vec::new(), Vec::new(), vec![0_usize; lines.len()]);
    for (name, coordinates) in AXIS_NAMES.into_iter().zip(&values) {
        let (nodes, indices) = distinct(coordinates);
        if nodes.len() < LEAST_NODES {
            bail!("{name} has {} different values; at least {LEAST_NODES} are needed", nodes.len());
        }
        let line_of =
            |node| indices.iter().position(|&index| index == node).map_or(0, |row| lines[row]);
        spacings.push(Spacing::of(name, &nodes, |node| format!("line {}", line_of(node)))?);
        shape.push(nodes.len());
        for (cell, index) in cells.iter_mut().zip(indices) {
            *cell = cell.saturating_mul(nodes.len()).saturating_add(index);
        }
    }
    let rows = rows_in_order(&cells, &shape, &lines)?;
    let in_order = |field: &Vec<f64>| rows.iter().map(|&row| field[row]).collect();
    let mut fields: Vec<_> = fields
        .iter()
        .map(|field| Array { shape: shape.clone(), values: in_order(field) })
        .collect();
    let mut axes = Vec::new();
    for (axis, spacing) in spacings.iter().enumerate() {
        if wanted.periodic[axis] && seam::drop_a_repeat(&mut fields, axis, Some(spacing)) {
            notes.push(seam::note(AXIS_NAMES[axis]));
            shape[axis] -= 1;
        }
        axes.push(spacing.axis(shape[axis]));
    }
    Ok((Initial::on_grid(&axes, wanted.named(fields)).centred(), notes))
}

/// The different values in order, and which of them each is.
fn distinct(coordinates: &[f64]) -> (Vec<f64>, Vec<usize>) {
    let (mut nodes, slack) = (coordinates.to_vec(), SAME_NODE * range(coordinates));
    nodes.sort_by(f64::total_cmp);
    nodes.dedup_by(|next, first| *next - *first <= slack);
    let indices =
        coordinates.iter().map(|&x| nodes.partition_point(|&node| node <= x) - 1).collect();
    (nodes, indices)
}

/// The row of each cell, with the last axis fastest.
fn rows_in_order(cells: &[usize], shape: &[usize], lines: &[u32]) -> Result<Vec<usize>> {
    let mut rows: Vec<usize> = (0..cells.len()).collect();
    rows.sort_by_key(|&row| cells[row]);
    if let Some(&[first, second]) = rows.array_windows().find(|[a, b]| cells[*a] == cells[*b]) {
        bail!(
            "lines {} and {} are at the same point: has the table more axes than the equation?",
            lines[first],
            lines[second]
        );
    }
    if shape.iter().copied().fold(1, usize::saturating_mul) != cells.len() {
        let shape: Vec<_> = shape.iter().map(usize::to_string).collect();
        bail!("its {} rows do not fill a grid of {} points", cells.len(), shape.join(" × "));
    }
    Ok(rows)
}
