//! One process for each call, which reads a file and writes a file.

mod arrays;
mod calling;
mod format;
mod lists;
mod matching;
mod names;
mod reading;
#[cfg(test)]
mod tests;

pub use calling::Files;
pub use format::ReplyFormat;
pub use names::ReplyNames;
