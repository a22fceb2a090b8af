//! A reply from `numpy.savez`.

use std::io::Cursor;

use anyhow::{Context, Result, bail, ensure};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::vectors::{Vector, padded};
use galilei_core::{Problem, Solution};
use galilei_formats::npz::{Archive, Array};

use super::matching::{Orders, has_spare, lattice};
use super::names::{ID, ReplyNames, returned};
use crate::wire::particle_id;

pub(super) fn read(
    bytes: &[u8],
    id: u64,
    problem: &Problem,
    given: &ReplyNames,
    orders: &Orders,
) -> Result<Solution> {
    let (mut archive, axes) =
        (Archive::new(Cursor::new(bytes))?, &AXIS_NAMES[..problem.dimensions()]);
    let names = returned(problem);
    let wanted = [axes, &names, &[ID, "ids"]].concat();
    let wanted = given.sought(&wanted);
    let required = |archive: &mut Archive<_>, name: &str| {
        let array = archive.array(name, wanted)?;
        array.with_context(|| wanted.absence(name, "array", archive.names()))
    };
    let find = |archive: &mut Archive<_>, name: &str| match wanted.in_the_file(name) {
        Some(_) => required(archive, name).map(Some),
        None => archive.array(name, wanted),
    };
    // One number is the request's id, and more are those of the particles.
    let mut ids = find(&mut archive, ID)?;
    if let Some(said) = ids.take_if(|ids| ids.values.len() == 1 && !given.promise_ids()) {
        let said = said.values[0];
        ensure!(said == id as f64, "it is stale: it has the id {said}, and the request had {id}");
    }
    let mut coordinates = Vec::new();
    for axis in axes {
        coordinates.extend(find(&mut archive, axis)?.map(|array| array.values));
    }
    ensure!(
        [0, axes.len()].contains(&coordinates.len()),
        "it must have all of {}, or none",
        axes.join(", ")
    );
    let mut solution = Solution::new(Vec::<(String, _)>::new());
    for &name in &names {
        let array = required(&mut archive, name)?;
        let values = if coordinates.is_empty()
            || problem.particles.is_some()
            || problem.staggered.get(name).is_some()
        {
            if problem.particles.is_none() {
                require_rising(name, &coordinates)?;
            }
            as_it_is(problem, name, array)?
        } else {
            has_spare(array.values.len(), problem.length_of(name))?;
            let rows = orders.rows(problem, name, &points_for(name, &array, &coordinates)?)?;
            rows.iter().map(|&row| array.values[row]).collect()
        };
        solution.fields.set(name, values);
    }
    if problem.particles.is_some() {
        solution.positions = Some(match coordinates.is_empty() {
            true => archive
                .array("positions", wanted)?
                .with_context(|| wanted.absence(axes[0], "array", archive.names()))
                .context("particles need `positions`, or an array for each axis")?
                .values
                .chunks_exact(axes.len())
                .map(padded)
                .collect(),
            false => points_of(&coordinates),
        });
        if !given.promise_ids() {
            ids = archive.array("ids", wanted)?.or(ids);
        }
        solution.ids = ids.map(|ids| ids.values.into_iter().map(particle_id).collect());
    }
    Ok(solution)
}

/// The coordinates are not those of a staggered field, so they cannot put its values in order.
fn require_rising(name: &str, coordinates: &[Vec<f64>]) -> Result<()> {
    for (axis, nodes) in AXIS_NAMES.iter().zip(coordinates) {
        if nodes.first() > nodes.last() {
            bail!(
                "`{axis}` falls, and the staggered field `{name}` must be in the order of the request"
            );
        }
    }
    Ok(())
}

fn as_it_is(problem: &Problem, name: &str, Array { shape, values }: Array) -> Result<Vec<f64>> {
    let expected = problem.shape_of(name);
    let is_padded = problem.particles.is_none()
        && shape.len() == expected.len()
        && shape.iter().zip(&expected).all(|(own, needed)| own >= needed);
    ensure!(
        shape == expected || !is_padded,
        "`{name}` has the shape {shape:?}, and must have {expected:?}: leave out any ghost cells"
    );
    ensure!(
        shape == expected || shape.len() == 1,
        "`{name}` has the shape {shape:?}, and must have {expected:?}, indexed as [x, y, z]"
    );
    Ok(values)
}

/// Coordinates are given for each value, or along each axis.
fn points_for(name: &str, array: &Array, coordinates: &[Vec<f64>]) -> Result<Vec<Vector>> {
    let lengths: Vec<usize> = coordinates.iter().map(Vec::len).collect();
    if lengths.iter().all(|&length| length == array.values.len()) {
        Ok(points_of(coordinates))
    } else if lengths == array.shape {
        Ok(lattice(coordinates))
    } else {
        bail!(
            "`{name}` has the shape {:?}, and its coordinates have {lengths:?} values: index it as [x, y, z]",
            array.shape
        )
    }
}

/// From a column for each axis.
pub(super) fn points_of(columns: &[Vec<f64>]) -> Vec<Vector> {
    let count = columns.iter().map(Vec::len).min().unwrap_or(0);
    (0..count)
        .map(|row| [0, 1, 2].map(|axis| columns.get(axis).map_or(0.0, |column| column[row])))
        .collect()
}

#[cfg(test)]
mod tests {
    use galilei_core::Axis;

    use super::*;

    #[test]
    fn ghost_cells_without_coordinates_are_named() {
        let axes = vec![Axis::uniform(4, 0.0, 1.0), Axis::uniform(3, 0.0, 1.0)];
        let problem = Problem::new("", axes, [0.0, 1.0], 1);
        for (shape, cause) in [([6, 5], "ghost cells"), ([3, 4], "indexed as")] {
            let array = Array { shape: shape.into(), values: Vec::new() };
            assert!(as_it_is(&problem, "u", array).unwrap_err().to_string().contains(cause));
        }
    }

    #[test]
    fn a_staggered_field_is_not_taken_along_a_falling_axis() {
        assert!(require_rising("u", &[vec![0.0, 1.0]]).is_ok());
        let why = require_rising("u", &[vec![0.0, 1.0], vec![1.0, 0.0]]).unwrap_err();
        assert!(why.to_string().starts_with("`y` falls"));
    }
}
