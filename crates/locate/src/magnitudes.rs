//! Numbers without their signs, which a mirror changes and which tracers do not follow.

/// The same for equal magnitudes. All that is not finite comes from the first blow-up, and is equal.
pub(crate) fn key(value: f64) -> u64 {
    magnitude(value).to_bits()
}

/// In single precision, so that round-off does not part two magnitudes.
pub(crate) fn rough_key(value: f64) -> u32 {
    (magnitude(value) as f32).to_bits()
}

fn magnitude(value: f64) -> f64 {
    if value.is_finite() { value.abs() } else { f64::INFINITY }
}

/// A set in which a magnitude can be looked up to within some distance.
pub(crate) struct Magnitudes(Vec<f64>);

impl FromIterator<f64> for Magnitudes {
    fn from_iter<T: IntoIterator<Item = f64>>(values: T) -> Self {
        let mut keys: Vec<u64> = values.into_iter().map(key).collect();
        keys.sort_unstable();
        keys.dedup();
        Self(keys.into_iter().map(f64::from_bits).collect())
    }
}

impl Magnitudes {
    pub(crate) fn has(&self, value: f64, within: f64) -> bool {
        let wanted = magnitude(value);
        if wanted.is_infinite() {
            return self.0.last() == Some(&wanted);
        }
        let first = self.0.partition_point(|&known| known < wanted - within);
        self.0.get(first).is_some_and(|&known| known <= wanted + within)
    }
}
