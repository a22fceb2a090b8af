//! What release 0.2 (commit c608b28) added to the promises of 0.1. Nothing in this folder may be
//! edited: a change that makes one of these tests fail breaks a user's program or file.
//!
//! They hold later releases to interfaces and right results, and not to wording, counts of calls,
//! guessed causes, or the absence of a key or a symmetry.

mod checks;
mod files_protocol;
mod openfoam;
mod protocol;
mod running;
mod saved_cases;
mod settings;
mod shards;
mod vocabulary;
