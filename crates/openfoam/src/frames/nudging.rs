//! The same case with other last bits, to measure what rounding does to a result.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::{Case, Place};

/// A turn rounds each coordinate a few times, so a probe moves it by as much.
const NUDGE: f64 = 4.0 * f64::EPSILON;

pub(crate) fn nudged(case: &Case, seed: u64) -> Case {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut case = case.clone();
    for (label, point) in case.mesh.points.iter_mut().enumerate() {
        let size = point.iter().fold(0.0, |size: f64, along| size.max(along.abs()));
        for axis in 0..3 {
            let nudge = size * random.random_range(-NUDGE..NUDGE);
            point[axis] += nudge;
            case.moved_points.iter_mut().for_each(|moved| moved[label][axis] += nudge);
        }
    }
    for field in case.fields.iter_mut().filter(|field| field.place() == Place::Cells) {
        let Ok(mut array) = field.in_cells(case.mesh.cells) else { continue };
        if field.class.contains("Spherical") {
            continue;
        }
        array
            .values
            .iter_mut()
            .for_each(|value| *value *= 1.0 + random.random_range(-NUDGE..NUDGE));
        field.set_cells(array);
    }
    case
}
