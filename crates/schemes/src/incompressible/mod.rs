//! Incompressible flow.

pub(crate) mod channel;
pub(crate) mod navier_stokes;
mod padded;
pub(crate) mod vorticity;
