//! Finds the points of a problem among those of a reply, by their coordinates.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex};

use anyhow::{Result, bail, ensure};
use galilei_core::extent::extent;
use galilei_core::vectors::{Vector, dot, minus, norm};
use galilei_core::{FieldsAt, Problem};

use crate::lock::locked;

/// A point may be this share of a cell from its place, as a centroid is from the mean of its corners.
const REACH: f64 = 0.25;
/// A unit vector along which no two points of a grid coincide.
const SWEEP: Vector = [0.739_085_133_2, 0.567_143_290_4, 0.363_485_398_5];
/// With ghost cells, a reply may have this many times the points of its request,
const MOST_WITH_GHOSTS: usize = 4;
/// and this many more. That is room for eight layers around a cube of any size.
const MOST_GHOSTS_OF_A_SMALL_GRID: usize = 100_000;

/// The order in which the solver last wrote each numbering of points. Far from the origin, a few
/// printed digits no longer tell cells apart, but can still confirm that order.
#[derive(Default)]
pub(super) struct Orders(Mutex<HashMap<u64, Arc<Vec<usize>>>>);

impl Orders {
    /// For each value of a field, its row among these points.
    pub(super) fn rows(
        &self,
        problem: &Problem,
        field: &str,
        points: &[Vector],
    ) -> Result<Arc<Vec<usize>>> {
        let (sites, reaches) = sites(problem, field);
        has_spare(points.len(), sites.len())?;
        ensure!(points.len() >= sites.len(), miscount(points.len(), sites.len()));
        let key = numbering(problem, field, points.len());
        let found = nearest_rows(&sites, &reaches, points).map_err(Fault::Lacks).and_then(|rows| {
            spare_within(&sites, points, &rows).map_or(Ok(rows), |row| Err(Fault::Spare(row)))
        });
        let fault = match found {
            Ok(rows) => {
                let rows = Arc::new(rows);
                locked(&self.0).insert(key, rows.clone());
                return Ok(rows);
            }
            Err(fault) => fault,
        };
        let confirms = |rows: &Arc<Vec<usize>>| {
            sites.iter().zip(&reaches).zip(rows.iter()).all(|((site, reach), &row)| {
                site.iter()
                    .zip(points[row])
                    .all(|(own, said)| (own - said).abs() <= reach + last_place(said))
            })
        };
        if let Some(rows) = locked(&self.0).get(&key).cloned().filter(confirms) {
            return Ok(rows);
        }
        let (counts, axes) = (miscount(points.len(), sites.len()), ..problem.dimensions());
        match fault {
            Fault::Spare(row) => bail!(
                "{counts}. Ghost cells outside the domain are passed over, but the spare point at {:?} is \
                 inside it. Write each point once, without the ghost cells between blocks or ranks",
                &points[row][axes]
            ),
            Fault::Lacks(site) if points.len() > sites.len() => bail!(
                "{counts}, and none is at {:?}. Write the values where the request has them",
                &sites[site][axes]
            ),
            Fault::Lacks(site) => bail!(
                "it has no point of its own at {:?}. Write each point once, where the request has it, with 17 digits; \
                 a mesh that moves needs a json or text reply",
                &sites[site][axes]
            ),
        }
    }
}

/// Why the points of a reply are not those of its request.
enum Fault {
    /// This site has no point.
    Lacks(usize),
    /// This row is within the domain, and no site needs it.
    Spare(usize),
}

/// Whether a reply has more points than it needs. It is an error if ghost cells cannot explain them.
pub(super) fn has_spare(points: usize, needed: usize) -> Result<bool> {
    ensure!(
        points <= MOST_WITH_GHOSTS * needed + MOST_GHOSTS_OF_A_SMALL_GRID,
        miscount(points, needed)
    );
    Ok(points > needed)
}

fn miscount(points: usize, needed: usize) -> String {
    format!("it has {points} points, and the request has {needed}")
}

/// A point that no site has taken is a ghost only if it is outside the box of those that were. Any
/// other shows a finer grid, a second time, or a copy whose value may be stale.
fn spare_within(sites: &[Vector], points: &[Vector], rows: &[usize]) -> Option<usize> {
    let mut is_taken = vec![false; points.len()];
    rows.iter().for_each(|&row| is_taken[row] = true);
    let taken = || rows.iter().map(|&row| &points[row]).chain(sites);
    let bounds = [0, 1, 2].map(|axis| extent(taken().map(|point| point[axis])));
    let is_inside =
        |point: Vector| point.iter().zip(bounds).all(|(x, [low, high])| (low..=high).contains(x));
    (0..points.len()).find(|&row| !is_taken[row] && is_inside(points[row]))
}

/// Every combination of these, with the last axis fastest.
pub(super) fn lattice(axes: &[Vec<f64>]) -> Vec<Vector> {
    let mut points = vec![[0.0; 3]];
    for (axis, nodes) in axes.iter().enumerate() {
        let along = |point: Vector| {
            nodes
                .iter()
                .map(move |&node| std::array::from_fn(|k| if k == axis { node } else { point[k] }))
        };
        points = points.into_iter().flat_map(along).collect();
    }
    points
}

/// Where a field's values are, and how far from each a point may be.
fn sites(problem: &Problem, field: &str) -> (Vec<Vector>, Vec<f64>) {
    let Some(mesh) = &problem.mesh else {
        let on_faces = |axis| problem.staggered.get(field).is_some_and(|axes| axes.contains(&axis));
        let axes: Vec<_> = problem
            .axes
            .iter()
            .enumerate()
            .map(|(index, axis)| axis.positions(on_faces(index)))
            .collect();
        let [least, _] =
            extent(axes.iter().flat_map(|nodes| nodes.windows(2).map(|pair| pair[1] - pair[0])));
        let sites = lattice(&axes);
        let reaches = vec![REACH * least; sites.len()];
        return (sites, reaches);
    };
    let mut reaches = vec![f64::INFINITY; mesh.values()];
    for (cell, corners) in mesh.cells.iter().enumerate() {
        let reach = REACH * mesh.volume(cell).powf(1.0 / mesh.dimensions as f64);
        for &site in
            if mesh.fields_at == FieldsAt::Points { corners } else { std::slice::from_ref(&cell) }
        {
            reaches[site] = reaches[site].min(reach);
        }
    }
    (mesh.sites(), reaches)
}

/// What the order of a reply can depend on, if not on coordinates.
fn numbering(problem: &Problem, field: &str, points: usize) -> u64 {
    let mut hasher = DefaultHasher::new();
    (problem.shape_of(field), points, format!("{:?}", problem.options())).hash(&mut hasher);
    problem.mesh.iter().flat_map(|mesh| mesh.cells.iter()).for_each(|cell| cell.hash(&mut hasher));
    hasher.finish()
}

/// Of a number as it was printed, or in single precision.
fn last_place(value: f64) -> f64 {
    let written = format!("{:e}", value.abs());
    let Some((digits, exponent)) = written.split_once('e') else { return 0.0 };
    let decimals = digits.len().saturating_sub(2) as i32;
    let printed = 10.0_f64.powi(exponent.parse::<i32>().unwrap_or(0) - decimals);
    // The mean of a cell's corners no longer shows that they had six digits.
    printed.max(1e-5 * value.abs())
}

/// The row nearest to each site, or else the first site that has none to itself within its reach.
fn nearest_rows(sites: &[Vector], reaches: &[f64], points: &[Vector]) -> Result<Vec<usize>, usize> {
    let height = |point: Vector| dot(minus(point, sites[0]), SWEEP);
    let mut sorted: Vec<(f64, usize)> =
        points.iter().enumerate().map(|(row, &point)| (height(point), row)).collect();
    sorted.retain(|(height, _)| height.is_finite());
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut rows, mut is_taken) = (Vec::new(), vec![false; points.len()]);
    for (index, (&site, &reach)) in sites.iter().zip(reaches).enumerate() {
        let (own, mut best) = (height(site), (reach, None));
        let (below, above) = sorted.split_at(sorted.partition_point(|(other, _)| *other < own));
        // Outwards on both sides in turn, until no point can be nearer.
        for step in 0.. {
            let pair = [above.get(step), below.iter().rev().nth(step)];
            let bound = best.0;
            let mut within = pair
                .into_iter()
                .flatten()
                .filter(|(other, _)| (other - own).abs() <= bound)
                .peekable();
            if within.peek().is_none() {
                break;
            }
            for &(_, row) in within {
                let distance = norm(minus(points[row], site));
                if distance <= best.0 {
                    best = (distance, Some(row));
                }
            }
        }
        let row = best.1.filter(|&row| !is_taken[row]).ok_or(index)?;
        is_taken[row] = true;
        rows.push(row);
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use galilei_core::Axis;
    use galilei_core::digits::rounded;

    use super::*;

    /// The points of a 4 × 3 grid from last to first, moved along x and printed to six digits.
    fn rows(orders: &Orders, origin: f64, moved: f64) -> Option<Vec<usize>> {
        let problem = Problem::new(
            "",
            vec![Axis::uniform(4, origin, 1.0), Axis::uniform(3, 0.0, 1.0)],
            [0.0, 1.0],
            1,
        );
        let points: Vec<_> = sites(&problem, "u")
            .0
            .into_iter()
            .rev()
            .map(|[x, y, z]| [rounded(x + moved, 6), y, z])
            .collect();
        orders.rows(&problem, "u", &points).ok().map(|rows| rows.to_vec())
    }

    #[test]
    fn a_point_may_be_a_fifth_of_a_cell_away_but_not_half_of_one() {
        assert_eq!(rows(&Orders::default(), 0.0, 0.05), Some((0..12).rev().collect()));
        assert_eq!(rows(&Orders::default(), 0.0, 0.125), None);
    }

    /// The rows of four cells of unit width among points at these places.
    fn rows_among(x: &[f64]) -> Result<Vec<usize>, String> {
        let problem = Problem::new("", vec![Axis::uniform(4, 0.0, 4.0)], [0.0, 1.0], 1);
        let rows = Orders::default().rows(&problem, "u", &lattice(&[x.into()]));
        rows.map(|rows| rows.to_vec()).map_err(|error| error.to_string())
    }

    #[test]
    fn ghost_cells_are_passed_over_only_outside_the_domain() {
        assert_eq!(rows_among(&[-1.5, -0.5, 0.5, 1.5, 2.5, 3.5, 4.5]), Ok(vec![2, 3, 4, 5]));
        for (x, cause) in [
            (&[0.5, 1.5, 2.5, 1.5, 2.5, 3.5][..], "ghost cells between blocks"),
            (&[3.5, 0.5, 1.5, 2.5, 3.5, 0.5], "is inside it"),
            (&[0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5], "at [1.0] is inside it"),
            (&[0.0, 1.0, 2.0, 3.0, 4.0], "5 points, and the request has 4, and none is at [0.5]"),
        ] {
            let why = rows_among(x).unwrap_err();
            assert!(why.contains(cause), "{why}");
        }
    }

    #[test]
    fn there_is_room_for_eight_layers_of_ghosts_and_not_for_any_number() {
        for side in 1..300_usize {
            assert!(has_spare((side + 16).pow(3), side.pow(3)).unwrap());
        }
        assert!(has_spare(1_000_000, 1000).is_err());
    }

    #[test]
    fn too_few_digits_can_only_confirm_an_order_that_was_seen() {
        let orders = Orders::default();
        assert_eq!(rows(&orders, 1_234_567.0, 0.0), None);
        let seen = rows(&orders, 0.0, 0.0);
        assert_eq!(rows(&orders, 1_234_567.0, 0.0), seen);
        assert_eq!(rows(&orders, 1_234_567.0, 100.0), None);
    }
}
