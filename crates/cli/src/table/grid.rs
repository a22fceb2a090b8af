//! The uniform periodic grid that a column of rounded x stands for.

use std::f64::consts::PI;

use anyhow::{Result, bail};
use galilei_checker::Initial;
use galilei_core::digits::{brief, rounded};
use galilei_core::extent::range;

use super::rows::Columns;

const LEAST_ROWS: usize = 4;
/// Six significant digits are good to this share of the largest value, with room for two of them.
const ROUNDING: f64 = 1.2e-5;

const TWO_AXES: &str =
    ". Each x comes back, as in a table of two dimensions, but the equation has one";

pub(super) fn fit(
    Columns { mut values, mut lines, mut notes }: Columns,
    fields: &[&str],
) -> Result<(Initial, Vec<String>)> {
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
    if x.len() < LEAST_ROWS {
        bail!("it has {} rows of numbers; at least {LEAST_ROWS} are needed", x.len());
    }
    if let Some(row) = (1..x.len()).find(|&row| x[row] <= x[row - 1]) {
        let repeats = x.iter().filter(|&&other| other == x[0]).count();
        let hint = if repeats > 1 && x.len().is_multiple_of(repeats) { TWO_AXES } else { "" };
        bail!("line {}: x is {}, after {}; x must increase{hint}", lines[row], x[row], x[row - 1]);
    }
    let (first, last) = (x[0], x[x.len() - 1]);
    let (h, rounding) =
        ((last - first) / (x.len() - 1) as f64, ROUNDING * first.abs().max(last.abs()));
    if !h.is_finite() {
        bail!("x runs from {first:e} to {last:e}, which is too far");
    }
    let slack = rounding.clamp(0.02 * h, 0.3 * h);
    if x.iter().enumerate().any(|(row, x)| (x - first - row as f64 * h).abs() > slack) {
        let misfit = |row: &usize| (x[*row] - x[row - 1] - h).abs();
        let worst = (1..x.len()).map(|row| misfit(&row)).fold(0.0, f64::max);
        let row = (1..x.len()).find(|row| misfit(row) >= 0.9 * worst).unwrap_or(1);
        bail!(
            "line {}: x steps by {} here, and by {} on average; the nodes must be evenly spaced",
            lines[row],
            brief(x[row] - x[row - 1]),
            brief(h)
        );
    }

    let tolerance = (2.0 * rounding).min(1e-4 * (last - first));
    let [open, closed] = [x.len(), x.len() - 1].map(|cells| simplest(cells as f64 * h, tolerance));
    let repeats =
        ends_agree(&values) && smoother_without_last(&values).unwrap_or(closed.0 < open.0);
    if repeats {
        values.iter_mut().for_each(|column| column.truncate(x.len() - 1));
        notes.push(format!(
            "line {} of the initial data repeats the first row one period later, so it is left out",
            lines[x.len() - 1]
        ));
    }
    let length = if repeats { closed.1 } else { open.1 };
    let half = length / values[0].len() as f64 / 2.0;
    let (edge, node) = (simplest(first - half, tolerance), simplest(first, tolerance));
    let origin = if edge.0 <= node.0 { edge.1 } else { node.1 - half };
    Ok((Initial::new(origin, length, fields.iter().copied().zip(values)), notes))
}

/// The simplest number within a tolerance, after its count of digits: a short decimal, or a multiple
/// of π. A rounded and a full column then give the same grid.
fn simplest(value: f64, tolerance: f64) -> (usize, f64) {
    let halves_of_pi =
        Some((2.0 * value / PI).round()).filter(|count| count.abs() <= 64.0).unwrap_or(0.0);
    let candidates = [(0, 0.0), (1, rounded(value, 1)), (2, halves_of_pi * PI / 2.0)];
    let mut candidates =
        candidates.into_iter().chain((2..17).map(|digits| (digits, rounded(value, digits))));
    candidates.find(|(_, simple)| (simple - value).abs() <= tolerance).unwrap_or((17, value))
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
