//! How far values reach.

/// The least and the greatest value.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widen = |[low, high]: [f64; 2], v: f64| {
        [if v < low { v } else { low }, if v > high { v } else { high }]
    };
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

/// The greatest value less the least.
pub fn range(values: &[f64]) -> f64 {
    let [low, high] = extent(values.iter().copied());
    high - low
}

/// The largest difference between two lists, value for value.
pub fn largest_difference(first: &[f64], second: &[f64]) -> f64 {
    let differences = first.iter().zip(second).map(|(a, b)| (a - b).abs());
    differences.fold(0.0, |most, next| if next > most { next } else { most })
}
