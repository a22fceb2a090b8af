//! Schemes on unstructured meshes.

pub(crate) mod elements;
pub(crate) mod volumes;
