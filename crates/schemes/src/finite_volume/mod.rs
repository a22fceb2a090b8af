//! Second-order finite volumes: van Leer slopes of the primitive variables, and Heun's steps.

pub(crate) mod basin;
pub(crate) mod fixed;
pub(crate) mod gas;
mod in_a_box;
mod law;
mod laws;
pub(crate) mod mhd;
pub(crate) mod moving;
