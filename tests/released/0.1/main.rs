//! What release 0.1 (commit 647cfdb) promised. Nothing in this folder may be edited: a change that
//! makes one of these tests fail breaks a user's program or file.

mod commands;
mod library;
mod saved_cases;
