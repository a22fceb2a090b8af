//! One JSON object a line.

mod reply;
mod request;
mod scattered;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use reply::{hear, reply};
pub use request::request_without_fields;
pub(crate) use request::{Asked, read_request, request, request_to_cover, request_to_trace};
