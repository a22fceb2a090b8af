//! Numbers to a few digits.

/// A value rounded to this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// Four significant digits, in plain form if that is short.
pub fn brief(value: f64) -> String {
    let value = rounded(value, 4);
    if value == 0.0 || (1e-3..1e5).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A defect or an error: two digits and an exponent, or a plain zero.
pub fn small(value: f64) -> String {
    if value == 0.0 { "0".into() } else { format!("{value:.1e}") }
}
