//! Whether two scenes are the same.

use std::mem::take;
use std::sync::Arc;

use galilei_core::{Axis, Mesh, Named, Particles};

use crate::scene::Scene;

/// Nothing if a law holds, and else how it fails.
pub type Verdict = Result<(), String>;

/// The most that rounding can part two lists, relative to their largest value or to 1. A law makes
/// up to a dozen changes of frame, each of which rounds a value a few times, and on the way values
/// can be some twenty times those at the end. A real fault is of the size of the amounts, 1e-3 or
/// more.
const ROUND_OFF: f64 = 1024.0 * f64::EPSILON;

pub fn ensure(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

pub fn close(what: &str, found: &[f64], expected: &[f64]) -> Verdict {
    if found.len() != expected.len() {
        return Err(format!("{what} has {} values, not {}", found.len(), expected.len()));
    }
    let bound = ROUND_OFF * expected.iter().fold(1.0, |most, value| value.abs().max(most));
    let is_close = |index: usize| (found[index] - expected[index]).abs() <= bound;
    match (0..found.len()).find(|&index| !is_close(index)) {
        Some(index) => Err(format!("{what}[{index}] is {}, not {}", found[index], expected[index])),
        None => Ok(()),
    }
}

/// Real numbers must agree to round-off. All that is left without them must be equal, so a part
/// that is added to problems or states is compared too.
pub fn same(mut found: Scene, mut expected: Scene) -> Verdict {
    let numbers = [&mut found, &mut expected].map(take_the_numbers);
    for ((what, found), (_, expected)) in numbers[0].iter().zip(numbers[1].iter()) {
        close(what, found, expected)?;
    }
    ensure(found == expected, "the cells, faces, ends, staggering or options differ")
}

type Numbers = Vec<(String, Vec<f64>)>;

fn take_the_numbers(Scene { problem, solution, .. }: &mut Scene) -> Numbers {
    let times = [&mut problem.t0, &mut problem.t1, &mut solution.time];
    let mut numbers = vec![
        ("times".into(), taken(times)),
        ("parameters".into(), taken(problem.parameters.values_mut())),
    ];
    numbers.extend(of_fields("problem", &mut problem.fields));
    numbers.extend(of_domain(
        "problem",
        &mut problem.axes,
        &mut problem.mesh,
        &mut problem.particles,
    ));
    numbers.extend(of_fields("solution", &mut solution.fields));
    numbers.extend(of_domain(
        "solution",
        &mut solution.axes,
        &mut solution.mesh,
        &mut solution.particles,
    ));
    numbers
}

fn of_fields(owner: &str, fields: &mut Named<Vec<f64>>) -> Numbers {
    let names: Vec<_> = fields.iter().map(|(name, _)| format!("the {owner}'s {name}")).collect();
    names.into_iter().zip(fields.values_mut().map(take)).collect()
}

fn of_domain(
    owner: &str,
    axes: &mut [Axis],
    mesh: &mut Option<Arc<Mesh>>,
    particles: &mut Option<Arc<Particles>>,
) -> Numbers {
    let (mut points, mut ends, mut volumes) = (Vec::new(), Vec::new(), Vec::new());
    for axis in axes {
        points.extend([&mut axis.origin, &mut axis.length]);
        points.extend(axis.nodes.iter_mut().chain(axis.faces.iter_mut().flatten()));
        ends.extend(axis.ends.iter_mut().flatten().flat_map(|end| end.values.values_mut()));
    }
    if let Some(mesh) = mesh.as_mut().map(Arc::make_mut) {
        points.extend(mesh.points.as_flattened_mut());
        ends.extend(
            mesh.boundaries.iter_mut().flat_map(|patch| patch.boundary.values.values_mut()),
        );
    }
    if let Some(particles) = particles.as_mut().map(Arc::make_mut) {
        points.extend(particles.positions.as_flattened_mut());
        points.extend(particles.period.as_flattened_mut());
        volumes.extend(&mut particles.volumes);
    }
    let parts = [("coordinates", points), ("values at the ends", ends), ("volumes", volumes)];
    parts.map(|(what, values)| (format!("the {owner}'s {what}"), taken(values))).into()
}

fn taken<'a>(values: impl IntoIterator<Item = &'a mut f64>) -> Vec<f64> {
    values.into_iter().map(take).collect()
}
