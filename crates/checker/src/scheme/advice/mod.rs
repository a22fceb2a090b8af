//! After a check that does not hold: tries the declarations that could explain it, and says which
//! to add.

mod candidates;
mod declaration;
mod experiments;
mod lines;
mod search;
mod trying;
mod words;

pub(crate) use search::run_and_advise;
