//! Second-order finite volumes: van Leer slopes of the primitive variables, and Heun's steps.

pub(crate) mod fixed;
mod law;
mod laws;
pub(crate) mod moving;
