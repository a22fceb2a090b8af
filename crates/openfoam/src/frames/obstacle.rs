//! What keeps a case from being taken into a frame.

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Obstacle {
    /// The path of an entry in the case, or of a file that is no dictionary.
    pub(crate) path: String,
    /// What it is, for the user.
    pub(crate) words: String,
}
