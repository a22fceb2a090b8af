//! The judge's rules, on subjects whose every answer a test makes up.

mod accounting;
mod choosing;
mod comparing;
mod deciding;
mod made_up;
mod pacing;
mod screening;
mod shrinking;
