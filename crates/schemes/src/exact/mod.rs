//! Exact solutions on periodic domains. Symmetry does not prove a scheme right; these do the rest.

mod burgers;
mod reference;
mod riemann;
mod smooth;

pub use burgers::{burgers_sine, paper_case, paper_problem};
pub use reference::{Errors, Reference};
pub use riemann::shocks;
pub use smooth::smooth;
