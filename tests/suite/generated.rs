//! A few solvers from random parts. `cargo xtask generated` tries two thousand of each sort.

use galilei_zoo::generated::{Tried, faulty_solver_is_caught, sound_solver_is_not_blamed};
use rayon::prelude::*;

/// These seeds have no long refinement in two dimensions, so they are quick.
const SEEDS: std::ops::Range<u64> = 190..250;

fn holds_for_most_and_fails_for_none(property: fn(u64) -> Tried) {
    let results: Vec<Tried> = SEEDS.into_par_iter().map(property).collect();
    for result in &results {
        if let Tried::Wrong(story) = result {
            panic!("{story}");
        }
    }
    assert!(
        3 * results.iter().filter(|result| **result == Tried::Right).count() > 2 * results.len()
    );
}

#[test]
fn a_fault_of_five_per_cent_that_acts_in_a_drawn_case_never_passes() {
    holds_for_most_and_fails_for_none(faulty_solver_is_caught);
}

#[test]
fn a_sound_solver_with_awkward_habits_is_never_blamed() {
    holds_for_most_and_fails_for_none(sound_solver_is_not_blamed);
}

/// A time-out in the second call, and a first-order scheme whose sizes allow its long case three grids.
#[test]
fn the_sound_solvers_that_are_hardest_to_pass_are_not_blamed() {
    assert_eq!([549, 246].map(sound_solver_is_not_blamed), [Tried::Open, Tried::Right]);
}
