//! Exact solutions. Symmetry does not prove a scheme right; these do the rest.

mod burgers;
mod channel;
mod flows;
mod reference;
mod riemann;
mod scattered;
mod smooth;

pub use burgers::{burgers_sine, paper_case, paper_problem};
#[doc(hidden)]
pub use channel::{atmosphere, channel_wave, couette, poiseuille};
pub(crate) use flows::{falling_wave, geostrophic_jet};
pub use reference::{Errors, Reference};
pub use riemann::shocks;
#[doc(hidden)]
pub use scattered::scattered;
pub use smooth::smooth;
