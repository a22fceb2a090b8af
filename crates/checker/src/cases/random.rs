use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// A prime, so that drawn numbers are never round.
const RESOLUTION: usize = 1_000_003;

/// Seeded draws. Each purpose has its own stream, so that no draw depends on the order of work.
pub(crate) struct Random(TestRunner);

impl Random {
    pub(super) fn new(seed: u64, stream: u64) -> Self {
        let key = [seed, stream, 0, 0].map(u64::to_le_bytes);
        let config = Config { failure_persistence: None, ..Config::default() };
        Self(TestRunner::new_with_rng(
            config,
            TestRng::from_seed(RngAlgorithm::ChaCha, key.as_flattened()),
        ))
    }

    /// A whole number from `low` to `high`, both included.
    pub(super) fn count(&mut self, low: usize, high: usize) -> usize {
        (low as u64..=high.max(low) as u64)
            .new_tree(&mut self.0)
            .map_or(low, |tree| tree.current() as usize)
    }

    pub(super) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.count(1, RESOLUTION - 1) as f64 / RESOLUTION as f64
    }

    pub(super) fn sign(&mut self) -> f64 {
        self.one_of(&[1.0, -1.0])
    }

    pub(super) fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.count(0, choices.len() - 1)]
    }
}

/// +1 and −1 in turn, so that no seed can miss a sign.
pub(super) fn alternating(index: usize) -> f64 {
    if index.is_multiple_of(2) { 1.0 } else { -1.0 }
}
