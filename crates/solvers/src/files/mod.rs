//! One process for each call, which reads a file and writes a file.

mod arrays;
mod calling;
mod matching;
mod reading;

pub use calling::Files;
pub use reading::ReplyFormat;
