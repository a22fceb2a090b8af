//! What to try: random cases, and random transformations of them.

pub(crate) mod cases;
mod draw;
pub(crate) mod timing;
pub(crate) mod transforms;
