//! From the bytes of a reply to a solution.

use anyhow::{Result, anyhow, ensure};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::vectors::Vector;
use galilei_core::{Problem, Solution};
use galilei_formats::table::{Purpose, read_columns};
use galilei_formats::{Sampled, sampled};

use super::arrays::{self, points_of};
use super::format::ReplyFormat;
use super::lists;
use super::matching::{Orders, has_spare};
use super::names::{ID, ReplyNames, returned};
use crate::wire::{Reply, particle_id};

pub(super) fn read(
    (format, names): (ReplyFormat, &ReplyNames),
    bytes: &[u8],
    id: u64,
    problem: &Problem,
    orders: &Orders,
) -> Result<Reply> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let solved = |solution| Reply {
        result: Ok(solution),
        scheme_parameters: None,
        traced: Default::default(),
    };
    let mut reply = match format {
        ReplyFormat::Json => lists::json(bytes, id, problem, names)?,
        ReplyFormat::Text => lists::text(bytes, id, problem, names)?,
        ReplyFormat::Npz => solved(arrays::read(bytes, id, problem, names, orders)?),
        ReplyFormat::Table => {
            require_a_whole_last_line(bytes)?;
            solved(placed(problem, names, orders, |fields| table(bytes, problem, names, fields))?)
        }
        ReplyFormat::Vtk | ReplyFormat::Vtu => {
            if bytes
                .split(|&byte| byte == b'\n')
                .nth(2)
                .is_some_and(|line| line.trim_ascii().eq_ignore_ascii_case(b"ascii"))
            {
                require_a_whole_last_line(bytes)?;
            }
            solved(placed(problem, names, orders, |fields| vtk(bytes, problem, names, fields))?)
        }
    };
    if let Ok(Solution { ids: Some(ids), .. }) = &mut reply.result
        && problem.particles.is_some()
    {
        count_from_zero(ids, problem.cells())?;
    }
    Ok(reply)
}

/// A whole set of ids has a 0 or else reaches the count, so it shows where it starts.
fn count_from_zero(ids: &mut [usize], particles: usize) -> Result<()> {
    ensure!(
        ids.len() == particles,
        "it has {} particles, and the request has {particles}",
        ids.len()
    );
    let mut sorted = ids.to_vec();
    sorted.sort_unstable();
    let first = usize::from(sorted.first() != Some(&0));
    ensure!(
        sorted.into_iter().eq(first..first + particles),
        "its ids must number the request's {particles} particles, each once, from 0 or from 1"
    );
    ids.iter_mut().for_each(|id| *id -= first);
    Ok(())
}

/// A number that is cut short is still a number.
fn require_a_whole_last_line(bytes: &[u8]) -> Result<()> {
    ensure!(
        bytes.last().is_some_and(|&byte| byte <= b' '),
        "its last line has no line break, so it may be half written"
    );
    Ok(())
}

fn needed(problem: &Problem, fields: &[&str]) -> usize {
    fields.first().map_or(problem.cells(), |field| problem.length_of(field))
}

fn table(bytes: &[u8], problem: &Problem, names: &ReplyNames, fields: &[&str]) -> Result<Sampled> {
    let wanted = [&AXIS_NAMES[..problem.dimensions()], fields].concat();
    let purpose = Purpose::Reply { points: needed(problem, fields) };
    let mut columns = read_columns(bytes, names.sought(&wanted), names.columns(), purpose)?.values;
    let fields = columns.split_off(problem.dimensions());
    Ok(Sampled { points: points_of(&columns), fields })
}

fn vtk(bytes: &[u8], problem: &Problem, names: &ReplyNames, fields: &[&str]) -> Result<Sampled> {
    let has_spare =
        |points| has_spare(points, needed(problem, fields)).map_err(|error| error.to_string());
    sampled(bytes, names.sought(fields), has_spare).map_err(|why| anyhow!(why))
}

/// For a format in which all fields have the same points.
fn placed(
    problem: &Problem,
    given: &ReplyNames,
    orders: &Orders,
    read: impl Fn(&[&str]) -> Result<Sampled>,
) -> Result<Solution> {
    let names = returned(problem);
    if problem.particles.is_some() {
        let Sampled { points, mut fields } = match read(&[&names[..], &[ID]].concat()) {
            Err(_) if !given.promise_ids() => read(&names)?,
            with_ids => with_ids?,
        };
        let ids = fields.split_off(names.len()).pop();
        let mut solution =
            Solution::new(names.into_iter().zip(fields)).at_positions(within(problem, points));
        solution.ids = ids.map(|ids| ids.into_iter().map(particle_id).collect());
        return Ok(solution);
    }
    let place = problem.staggered.get(names[0]);
    ensure!(
        names.iter().all(|name| problem.staggered.get(name) == place),
        "staggered fields have no common points: reply with npz, json or text"
    );
    let Sampled { points, fields } = read(&names)?;
    let rows = orders.rows(problem, names[0], &within(problem, points))?;
    let in_order = |values: Vec<f64>| rows.iter().map(|&row| values[row]).collect();
    Ok(Solution::new(names.into_iter().zip(fields.into_iter().map(in_order))))
}

/// VTK has three coordinates, whatever the problem has.
fn within(problem: &Problem, mut points: Vec<Vector>) -> Vec<Vector> {
    points.iter_mut().for_each(|point| point[problem.dimensions()..].fill(0.0));
    points
}
