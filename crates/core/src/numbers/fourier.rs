//! Plans for Fourier transforms. They are made here alone, so that the library's generic code is
//! compiled once and not in every crate.

use std::sync::Arc;

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

/// From this many real values to their modes.
#[inline(never)]
pub fn forward(values: usize) -> Arc<dyn RealToComplex<f64>> {
    RealFftPlanner::new().plan_fft_forward(values)
}

/// From the modes back to this many real values.
#[inline(never)]
pub fn inverse(values: usize) -> Arc<dyn ComplexToReal<f64>> {
    RealFftPlanner::new().plan_fft_inverse(values)
}
