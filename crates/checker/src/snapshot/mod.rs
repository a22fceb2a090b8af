//! A file of earlier results, which later checks must be no weaker than. It serves every kind of
//! solver.

mod accepting;
mod comparing;
mod file;
mod guarding;
mod held;
mod record;

pub use guarding::check_as_asked;
