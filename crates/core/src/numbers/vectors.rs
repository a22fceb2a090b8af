//! Arithmetic on points and vectors.

/// The components along x, y and z. Those along axes that a domain lacks are zero.
pub type Vector = [f64; 3];

/// a − b.
pub fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// a · b.
pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// a × b.
pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// |a|.
pub fn norm(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

/// The vector that starts with these components.
pub fn padded(components: &[f64]) -> Vector {
    [0, 1, 2].map(|axis| components.get(axis).copied().unwrap_or(0.0))
}
