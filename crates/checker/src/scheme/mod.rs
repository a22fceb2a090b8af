//! A scheme with its equation, as a subject of the judge.
//!
//! Its parts are, in order, `declared`, `cases`, `calling`, `saved`, `explain`, `subject`, `run`
//! and `advice`.
//! Each uses only those before it.

mod advice;
mod calling;
mod cases;
mod declared;
mod explain;
mod run;
mod saved;
mod subject;

pub(crate) use advice::run_and_advise;
pub(crate) use run::{SchemeCheck, frames_of, replay};
pub use saved::Counterexample;
