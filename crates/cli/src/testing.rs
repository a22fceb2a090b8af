use proptest::prelude::*;

/// Property tests give the same cases every time.
pub(crate) fn seeded() -> ProptestConfig {
    let rng_seed = prop::test_runner::RngSeed::Fixed(0);
    ProptestConfig { rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}
