//! A smooth wave on each field that starts uniform. On uniform data every limiter is at a tie, which
//! round-off decides, and many terms are idle.

use std::f64::consts::TAU;

use galilei_core::text::printable;
use galilei_core::vectors::{Vector, minus, norm};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::{CONTROLS, Case, Field, Place};
use crate::frames::Quantity;
use crate::syntax::Item;
use crate::tables::{Kind, Tables};

/// Where nothing moves at first, the usual speed is one that crosses this share of a cell in a step.
const COURANT_NUMBER: f64 = 0.05;
/// Waves across the mesh along each axis. No whole number is near, so the wave has no symmetry.
const WAVES: std::ops::Range<f64> = 0.55..0.85;

/// Says what it has changed. The waves do not depend on the seed, so that a snapshot stays valid.
pub(super) fn stir(case: &mut Case, tables: &Tables) -> Option<String> {
    let (places, solved) = (places_in_the_box(case), case.mesh.solved_axes());
    let (speed, mut names) = (usual_speed(case, tables), Vec::new());
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    for field in case.fields.iter_mut().filter(|field| field.place() == Place::Cells) {
        let is_a_velocity = Quantity::of_a_field(field, tables).is_a_velocity;
        let size = if is_a_velocity { speed } else { largest(field) };
        let height = tables.share_of_stirring(&field.name) * size;
        let Ok(mut cells) = field.in_cells(places.len()) else { continue };
        let is_uniform =
            cells.values.chunks(cells.width).all(|it| it == &cells.values[..cells.width]);
        if !is_uniform || height == 0.0 || field.is_constant {
            continue;
        }
        // A scalar only rises, so that what is positive stays so.
        let (components, middle) = match field.kind() {
            Kind::Scalar => (vec![0], 0.5),
            Kind::Vector => (solved.clone(), 0.0),
            _ => continue,
        };
        for component in components {
            let wave = wave(&solved, random);
            for (cell, &place) in cells.values.chunks_mut(cells.width).zip(&places) {
                cell[component] += height * (middle + (1.0 - middle) * wave(place));
            }
        }
        field.set_cells(cells);
        names.push(format!("`{}`", printable(&field.name)));
    }
    (!names.is_empty())
        .then(|| format!("a smooth wave is added to the uniform {}", names.join(", ")))
}

/// The largest speed in the case, or one that its time step can follow.
pub(crate) fn usual_speed(case: &Case, tables: &Tables) -> f64 {
    let speed = velocities(case, tables).map(largest).fold(0.0, f64::max);
    let step = case.entries(CONTROLS).and_then(|controls| controls.number("deltaT"));
    let by_the_step = COURANT_NUMBER * closest_neighbours(case) / step.unwrap_or(1.0);
    [speed, by_the_step].into_iter().find(|speed| speed.is_normal()).unwrap_or(1.0)
}

pub(super) fn velocities<'a>(case: &'a Case, tables: &Tables) -> impl Iterator<Item = &'a Field> {
    case.fields.iter().filter(|field| Quantity::of_a_field(field, tables).is_a_velocity)
}

fn closest_neighbours(case: &Case) -> f64 {
    let (centres, mesh) = (case.mesh.centres(), &case.mesh);
    let apart = |(&a, &b): (&usize, &usize)| norm(minus(centres[a], centres[b]));
    mesh.owner.iter().zip(&mesh.neighbour).map(apart).fold(f64::INFINITY, f64::min)
}

/// The largest component of its values, inside and on the boundary.
fn largest(field: &Field) -> f64 {
    let values = field.conditions().filter_map(|(_, condition)| condition.get("value"));
    let items = values.chain(field.entries.get("internalField")).flat_map(|entry| &entry.value);
    let numbers = items.flat_map(|item| match item {
        Item::Array(array) => array.values.clone(),
        Item::Number(number) => vec![*number],
        _ => item.numbers().unwrap_or_default(),
    });
    numbers.map(f64::abs).fold(0.0, f64::max)
}

/// The centre of each cell, from 0 to 1 along each side of the box around the mesh.
fn places_in_the_box(case: &Case) -> Vec<Vector> {
    let bounds = case.mesh.bounds();
    let within = |centre: Vector| {
        [0, 1, 2].map(|axis| (centre[axis] - bounds[axis][0]) / (bounds[axis][1] - bounds[axis][0]))
    };
    case.mesh.centres().into_iter().map(within).collect()
}

/// Between −1 and 1. It runs across all the axes at once, so that no two neighbours are equal.
fn wave(axes: &[usize], random: &mut ChaCha8Rng) -> impl Fn(Vector) -> f64 + use<> {
    let numbers: Vec<_> = axes.iter().map(|&axis| (axis, random.random_range(WAVES))).collect();
    let phase = random.random_range(0.0..1.0);
    move |place| {
        (TAU * (phase + numbers.iter().map(|&(axis, number)| number * place[axis]).sum::<f64>()))
            .sin()
    }
}
