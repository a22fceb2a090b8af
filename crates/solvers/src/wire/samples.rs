//! What the tests of both forms share.

use galilei_core::{Axis, Problem};
use proptest::prelude::*;

pub(super) fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(super) fn finite_values() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(
        any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |v| v.is_finite()),
        3..20,
    )
}

pub(super) fn problem_with(u: Vec<f64>) -> Problem {
    Problem::new("burgers", vec![Axis::uniform(u.len(), 0.0, 8.0)], [0.0, 0.5], 52)
        .with_parameter("nu", 0.1)
        .with_field("u", u)
}
