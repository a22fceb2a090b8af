//! The schemes of Bihlo and Nave, "Convecting reference frames and invariant numerical models",
//! J. Comput. Phys. 272 (2014) 656–663. They share [`Update`] and differ in how the mesh moves.

pub(crate) mod adaptive;
pub(crate) mod comoving;
pub(crate) mod convecting;
pub(crate) mod ftcs;
pub(crate) mod lagrangian;
pub(crate) mod mesh;
pub(crate) mod projection;
pub(crate) mod projection_2d;
mod spline;
mod update;

use update::Update;
