//! The data of a table in one dimension.

use anyhow::{Result, bail};
use galilei_checker::Initial;
use galilei_core::extent::range;

use super::Wanted;
use super::axis::{LEAST_NODES, Spacing};
use galilei_formats::table::Columns;

const TWO_AXES: &str = ". Each x comes back, as in a table of two dimensions, but the equation has one: \
    pass `--dimensions 2`";

pub(super) fn fit(columns: Columns, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    let Columns { mut values, mut lines, mut notes } = columns;
    // A first line such as `64 0.5` gives the count of the rows, and the time.
    if values[0].len() > 2
        && values[0][0] == (values[0].len() - 1) as f64
        && values[0][1] < values[0][0]
    {
        values.iter_mut().for_each(|column| _ = column.remove(0));
        notes.push(format!(
            "line {} of the initial data is taken as a count of its rows",
            lines.remove(0)
        ));
    }
    let x = values.remove(0);
    if x.len() < LEAST_NODES {
        bail!("it has {} rows of numbers; at least {LEAST_NODES} are needed", x.len());
    }
    if let Some(row) = (1..x.len()).find(|&row| x[row] <= x[row - 1]) {
        let repeats = x.iter().filter(|&&other| other == x[0]).count();
        let hint = if repeats > 1 && x.len().is_multiple_of(repeats) { TWO_AXES } else { "" };
        bail!("line {}: x is {}, after {}; x must increase{hint}", lines[row], x[row], x[row - 1]);
    }
    let spacing = Spacing::of("x", &x, |row| format!("line {}", lines[row]))?;
    let is_simpler = spacing.digits_of_length(x.len() - 1) < spacing.digits_of_length(x.len());
    if wanted.periodic[0]
        && ends_agree(&values)
        && smoother_without_last(&values).unwrap_or(is_simpler)
    {
        values.iter_mut().for_each(|column| column.truncate(x.len() - 1));
        notes.push(format!(
            "line {} of the initial data repeats the first row one period later, so it is left out",
            lines[x.len() - 1]
        ));
    }
    let (_, origin, length) = spacing.axis(values[0].len());
    Ok((Initial::new(origin, length, wanted.fields.iter().copied().zip(values)), notes))
}

fn ends_agree(columns: &[Vec<f64>]) -> bool {
    columns.iter().all(|column| {
        let (first, last) = (column[0], column[column.len() - 1]);
        let nearby = (column[1] - first).abs().max((column[column.len() - 2] - last).abs());
        (last - first).abs() <= (0.05 * nearby).max(1e-9 * range(column))
    })
}

/// Equal ends may be a repeated point, or data that is even about the seam. The fourth difference
/// across the seam tells which, unless the data is flat there.
fn smoother_without_last(columns: &[Vec<f64>]) -> Option<bool> {
    let kink = |dropped: usize| {
        let kinks = columns.iter().filter(|column| range(column) > 0.0).map(|u| {
            let end = u.len() - dropped;
            (u[end - 2] - 4.0 * u[end - 1] + 6.0 * u[0] - 4.0 * u[1] + u[2]).abs() / range(u)
        });
        kinks.fold(1e-7, f64::max)
    };
    let ratio = kink(0) / kink(1);
    (!(0.5..2.0).contains(&ratio)).then_some(ratio > 1.0)
}
