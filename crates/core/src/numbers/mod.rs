//! Arithmetic that knows nothing of equations.

pub mod digits;
pub mod extent;
pub mod fourier;
pub mod vectors;
