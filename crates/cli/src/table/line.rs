//! The data of a table in one dimension.

use anyhow::{Result, bail};
use galilei_checker::Initial;
use galilei_formats::npz::Array;

use super::axis::{LEAST_NODES, Spacing};
use super::{Wanted, seam};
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
    let mut fields: Vec<_> =
        values.into_iter().map(|values| Array { shape: vec![x.len()], values }).collect();
    if wanted.periodic[0] && seam::drop_a_repeat(&mut fields, 0, Some(&spacing)) {
        notes.push(format!(
            "line {} of the initial data repeats the first row one period later, so it is left out",
            lines[x.len() - 1]
        ));
    }
    let (_, origin, length) = spacing.axis(fields[0].values.len());
    Ok((Initial::new(origin, length, wanted.named(fields)), notes))
}
