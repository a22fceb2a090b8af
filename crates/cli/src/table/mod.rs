//! `--initial`: the coordinates and the fields, as people save them.

mod axis;
mod grid;
mod line;
mod loading;
mod npz;
mod seam;
#[cfg(test)]
mod tests;
mod wanted;

pub(crate) use loading::load;
pub(crate) use wanted::Wanted;
