//! A scheme with its equation, as a subject of the judge.
//!
//! Its parts are, in order, `declared`, `cases`, `calling`, `saved`, `explain`, `subject` and `run`.
//! Each uses only those before it.

mod calling;
mod cases;
mod declared;
mod explain;
mod run;
mod saved;
mod subject;

pub(crate) use run::{replay, run_check};
pub use saved::Counterexample;
