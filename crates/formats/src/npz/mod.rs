//! Arrays from `numpy.savez`: a zip archive with an .npy file for each.

mod archive;
mod array;
mod header;
#[cfg(test)]
mod tests;

pub use archive::Archive;
pub use array::Array;
