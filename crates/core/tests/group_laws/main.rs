//! The transformations form a group, and act as one on every kind of domain.
//!
//! Kinds of domain and of transformation are gone through in full, so none is left to chance.
//! proptest and quickcheck draw the data and the amounts, from fixed seeds.

// What the laws are tried on.
mod comparison;
mod draws;
mod members;
mod scene;
mod spaces;
mod table;

// The laws.
mod axioms;
mod coverage;
mod internal;
mod invariants;
mod relations;
