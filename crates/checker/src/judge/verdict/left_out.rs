use galilei_core::{Choice, Named, Symmetry};
use serde::{Deserialize, Serialize};

/// A symmetry that would make sense for the problem, but was not checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// What was not checked.
    pub symmetry: Symmetry,
    /// The declaration or setting that is responsible.
    pub reason: String,
    /// The value of each option of the matrix, if there is one.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub configuration: Named<Choice>,
}

impl LeftOut {
    #[doc(hidden)]
    pub fn new(symmetry: Symmetry, reason: &str) -> Self {
        Self {
            symmetry,
            reason: galilei_core::text::printable(reason),
            configuration: Named::default(),
        }
    }

    /// "1 symmetry was left out: boost." Nothing, if none was. Each is counted once.
    #[doc(hidden)]
    pub fn in_words<'a>(all: impl IntoIterator<Item = &'a Self>) -> Option<String> {
        let symmetries: std::collections::BTreeSet<_> =
            all.into_iter().map(|left| left.symmetry).collect();
        let names: Vec<&str> = symmetries.iter().map(|symmetry| symmetry.name()).collect();
        let (count, names) = (names.len(), names.join(", "));
        match count {
            0 => None,
            1 => Some(format!("1 symmetry was left out: {names}.")),
            _ => Some(format!("{count} symmetries were left out: {names}.")),
        }
    }
}
