//! The small case in `fixture`, as it is read, prepared and taken into other frames.

mod entries;
mod folders;
mod frames;
mod helpers;
mod preparing;
