use rand::rngs::ChaCha20Rng;
use rand::{RngExt, SeedableRng};

/// A prime, so that drawn numbers are never round.
const RESOLUTION: usize = 1_000_003;

/// Seeded draws. Each purpose has its own stream, so that no draw depends on the order of work.
pub(crate) struct Random(ChaCha20Rng);

impl Random {
    pub(super) fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&stream.to_le_bytes());
        Self(ChaCha20Rng::from_seed(key))
    }

    /// A whole number from `low` to `high`, both included.
    pub(super) fn count(&mut self, low: usize, high: usize) -> usize {
        self.0.random_range(low as u64..=high.max(low) as u64) as usize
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
