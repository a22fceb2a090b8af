//! From the bytes of a reply to a solution.

use anyhow::{Result, anyhow, bail, ensure};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::vectors::Vector;
use galilei_core::{Problem, Solution};
use galilei_formats::table::read_columns;
use galilei_formats::{Sampled, sampled};
use serde::Deserialize;

use super::arrays::{self, points_of};
use super::matching::{Orders, has_spare};
use crate::wire::{Form, Heard, Listener, Reply, particle_id};

/// How a solver writes its reply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ReplyFormat {
    /// The JSON form of the protocol, on any number of lines.
    #[default]
    Json,
    /// Its text form.
    Text,
    /// Columns of coordinates and fields.
    Table,
    /// Arrays from `numpy.savez`.
    Npz,
    /// VTK, in a file that is named as a legacy one.
    Vtk,
    /// VTK, in a file that is named as an XML one.
    Vtu,
}

impl ReplyFormat {
    pub(super) fn file_name(self) -> &'static str {
        match self {
            Self::Json => "reply.json",
            Self::Text => "reply.txt",
            Self::Table => "reply.csv",
            Self::Npz => "reply.npz",
            Self::Vtk => "reply.vtk",
            Self::Vtu => "reply.vtu",
        }
    }

    pub(super) fn read(
        self,
        bytes: &[u8],
        id: u64,
        problem: &Problem,
        orders: &Orders,
    ) -> Result<Reply> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let solution = match self {
            Self::Json => return json(bytes, id, problem),
            Self::Text => return text(bytes, id, problem),
            Self::Npz => arrays::read(bytes, id, problem, &returned(problem), orders)?,
            Self::Table => {
                require_a_whole_last_line(bytes)?;
                placed(problem, orders, |names| table(bytes, problem.dimensions(), names))?
            }
            Self::Vtk | Self::Vtu => {
                if bytes
                    .split(|&byte| byte == b'\n')
                    .nth(2)
                    .is_some_and(|line| line.trim_ascii().eq_ignore_ascii_case(b"ascii"))
                {
                    require_a_whole_last_line(bytes)?;
                }
                placed(problem, orders, |names| vtk(bytes, problem, names))?
            }
        };
        Ok(Reply { result: Ok(solution), scheme_parameters: None, located: None })
    }
}

/// The fields that a reply must have.
fn returned(problem: &Problem) -> Vec<&str> {
    let names = problem.fields.iter().map(|(name, _)| name);
    names.filter(|name| !problem.static_fields.iter().any(|known| known == name)).collect()
}

/// A number that is cut short is still a number.
fn require_a_whole_last_line(bytes: &[u8]) -> Result<()> {
    ensure!(
        bytes.last().is_some_and(|&byte| byte <= b' '),
        "its last line has no line break, so it may be half written"
    );
    Ok(())
}

fn json(bytes: &[u8], id: u64, problem: &Problem) -> Result<Reply> {
    match Listener::new(Form::Json, id, problem).hear(bytes) {
        Heard::Reply(reply) => Ok(reply),
        Heard::Doubtful(Reply { result: Ok(_), .. }) => {
            bail!("it is a copy of the request, or has other text before it")
        }
        _ if let Err(error) = serde_json::from_slice::<serde_json::Value>(bytes)
            && error.is_eof() =>
        {
            bail!("it is half written: {error}")
        }
        Heard::Doubtful(Reply { result: Err(why), .. }) => {
            bail!("{}", why.split(". It must be one line").next().unwrap_or_default())
        }
        _ => bail!(
            "it must be a JSON object with the request's `id`, and `fields`. For another format, pass --reply-format"
        ),
    }
}

fn text(bytes: &[u8], id: u64, problem: &Problem) -> Result<Reply> {
    let mut listener = Listener::new(Form::Text, id, problem);
    for line in bytes.split(|&byte| byte == b'\n') {
        if let Heard::Reply(reply) | Heard::Doubtful(reply) = listener.hear(line) {
            return Ok(reply);
        }
    }
    bail!("it does not run from `reply {id}` to `end`, so it may be half written")
}

fn table(bytes: &[u8], dimensions: usize, names: &[&str]) -> Result<Sampled> {
    let mut columns =
        read_columns(bytes, &[&AXIS_NAMES[..dimensions], names].concat(), None, true)?.values;
    let fields = columns.split_off(dimensions);
    Ok(Sampled { points: points_of(&columns), fields })
}

fn vtk(bytes: &[u8], problem: &Problem, names: &[&str]) -> Result<Sampled> {
    let needed = problem.length_of(names[0]);
    let has_spare = |points| has_spare(points, needed).map_err(|error| error.to_string());
    sampled(bytes, names, has_spare).map_err(|why| anyhow!(why))
}

/// For a format in which all fields have the same points.
fn placed(
    problem: &Problem,
    orders: &Orders,
    read: impl Fn(&[&str]) -> Result<Sampled>,
) -> Result<Solution> {
    let names = returned(problem);
    if problem.particles.is_some() {
        let with_ids = read(&[&names[..], &["id"]].concat());
        let Sampled { points, mut fields } = with_ids.or_else(|_| read(&names))?;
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

#[cfg(test)]
mod tests {
    use galilei_core::Axis;

    use super::*;

    /// The reply to a request with three cells of unit width.
    fn u(format: ReplyFormat, reply: &str) -> Result<Vec<f64>, String> {
        let mut problem = Problem::new("", vec![Axis::uniform(3, 0.0, 3.0)], [0.0, 1.0], 1);
        problem.fields.set("u", vec![0.0; 3]);
        let reply = format.read(reply.as_bytes(), 1, &problem, &Orders::default());
        Ok(reply.map_err(|error| error.to_string())?.result?.fields["u"].clone())
    }

    #[test]
    fn a_reply_may_have_its_time_and_ghost_cells() {
        let vtk = "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\n\
                   FIELD FieldData 1\nTIME 1 1 double\n0.5\nDIMENSIONS 5 1 1\nORIGIN -0.5 0 0\n\
                   SPACING 1 1 1\nPOINT_DATA 5\nSCALARS u double\n9 1 2 3 9\n";
        let table = "# 1:x 2:U 0.5\n3.5 9\n2.5 3\n1.5 2\n0.5 1\n-0.5 nan\n";
        assert_eq!(u(ReplyFormat::Vtk, vtk), Ok(vec![1.0, 2.0, 3.0]));
        assert_eq!(u(ReplyFormat::Table, table), Ok(vec![1.0, 2.0, 3.0]));
    }
}
