//! Faulty and sound schemes, on which the checker is scored. The checker sees only their inputs and
//! outputs.
//!
//! Each file of `specimens` holds one sound scheme and the small changes that spoil it.

mod all;
pub mod by_hand;
pub mod faint;
pub mod generated;
pub mod score;
mod specimen;
mod specimens;

pub use all::all;
pub use specimen::Specimen;
