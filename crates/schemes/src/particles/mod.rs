//! Schemes whose points move with the flow, and have no order.

pub(crate) mod nodes;
pub(crate) mod sph;
