//! What is known about entries, boundary conditions and files.

use anyhow::{Context, Result, bail};
use galilei_checker::{Cause, Symmetry};
use regex_lite::Regex;
use serde::{Deserialize, Deserializer};

use crate::syntax::whole_match;

const BUILT_IN: &str = include_str!("../tables.toml");
const FORMAT: i64 = 1;

/// How a value changes with the frame.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Scalar,
    Vector,
    Pseudovector,
    SymmetricTensor,
    Tensor,
    Position,
    /// The label of a cell.
    Cell,
    /// As the field whose boundary it is on.
    Field,
    /// No frame is known to be safe.
    Unknown,
}

impl Kind {
    /// How many numbers a value has.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Vector | Self::Pseudovector | Self::Position => 3,
            Self::SymmetricTensor => 6,
            Self::Tensor => 9,
            _ => 1,
        }
    }

    /// OpenFOAM's name for it.
    pub(crate) fn element(self) -> &'static str {
        match self.width() {
            1 => "scalar",
            3 => "vector",
            6 => "symmTensor",
            _ => "tensor",
        }
    }
}

pub(crate) struct Pattern(pub(crate) Regex);

impl<'de> Deserialize<'de> for Pattern {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        whole_match(&String::deserialize(deserializer)?).map(Self).map_err(serde::de::Error::custom)
    }
}

#[derive(Default, Deserialize)]
pub(crate) struct Patterns(Vec<Pattern>);

impl Patterns {
    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|pattern| pattern.0.is_match(name))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Meaning {
    #[serde(rename = "in")]
    within: Pattern,
    names: Patterns,
    pub(crate) kind: Kind,
    pub(crate) dimensions: Option<[f64; 3]>,
}

/// Something in a case that is known to break a symmetry, and how to do without it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Suspect {
    pub(crate) symmetries: Vec<Symmetry>,
    pub(crate) cause: Cause,
    /// What is done to the case, to follow "with".
    pub(crate) remedy: String,
    pub(crate) why: String,
    #[serde(default)]
    pub(crate) edits: Vec<Edit>,
    #[serde(default)]
    pub(crate) additions: Vec<Addition>,
}

/// Entries for a dictionary at the top of a file, if the case has it and they are not there.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Addition {
    pub(crate) path: Pattern,
    pub(crate) entries: String,
}

/// Replaces the text of a value, in each entry whose path matches.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Edit {
    pub(crate) path: Pattern,
    pub(crate) from: Pattern,
    pub(crate) to: String,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Tables {
    format: Option<i64>,
    pub(crate) boundary_types: Patterns,
    pub(crate) patch_types: Patterns,
    pub(crate) plain_files: Patterns,
    pub(crate) fixed_units: Patterns,
    system_files: Patterns,
    unread_files: Patterns,
    pub(crate) up_to_a_constant: Patterns,
    entries: Vec<Meaning>,
    pub(crate) suspects: Vec<Suspect>,
}

impl Tables {
    /// Galilei's own, and then the user's, which may be empty.
    pub(crate) fn with(users: &str) -> Result<Self> {
        let mut all = Self::parse(BUILT_IN)?;
        let more = Self::parse(users).context("in the tables for OpenFOAM")?;
        all.boundary_types.0.extend(more.boundary_types.0);
        all.patch_types.0.extend(more.patch_types.0);
        all.plain_files.0.extend(more.plain_files.0);
        all.fixed_units.0.extend(more.fixed_units.0);
        all.system_files.0.extend(more.system_files.0);
        all.unread_files.0.extend(more.unread_files.0);
        all.up_to_a_constant.0.extend(more.up_to_a_constant.0);
        all.entries.extend(more.entries);
        all.suspects.extend(more.suspects);
        Ok(all)
    }

    fn parse(text: &str) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_end_matches('\u{1a}');
        // A later format may have keys that this one lacks, so its number is read first.
        let format =
            toml::from_str::<toml::Table>(text)?.get("format").and_then(toml::Value::as_integer);
        if let Some(format) = format.filter(|&format| format != FORMAT) {
            bail!("they have format {format}, and this version of Galilei reads format {FORMAT}");
        }
        let tables: Self = toml::from_str(text)?;
        let mut powers = tables.entries.iter().filter_map(|meaning| meaning.dimensions).flatten();
        if powers.any(|power| !power.is_finite()) {
            bail!("`dimensions` must be three finite powers");
        }
        Ok(tables)
    }

    /// Whether a solver may read the file at this path in a case.
    pub(crate) fn is_needed(&self, path: &str) -> bool {
        !self.unread_files.has(path)
            && (path.starts_with("constant/") || self.system_files.has(path))
    }

    /// For a path such as `constant/transportProperties/water/nu`.
    pub(crate) fn meaning(&self, path: &str) -> Option<&Meaning> {
        let slashes = || path.match_indices('/').map(|(at, _)| at);
        self.entries.iter().rfind(|meaning| {
            let place = slashes().find(|&at| meaning.within.0.is_match(&path[..at]));
            place.is_some_and(|end| {
                slashes().any(|at| at >= end && meaning.names.has(&path[at + 1..]))
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_known_by_its_place_and_its_name_and_the_users_win() {
        let users =
            "[[entries]]\nin = 'constant/transportProperties/oil'\nnames = ['nu']\nkind = 'tensor'";
        let tables = Tables::with(users).unwrap();
        let kind = |path| tables.meaning(path).map(|meaning| meaning.kind);
        assert_eq!(kind("constant/transportProperties/water/nu"), Some(Kind::Scalar));
        assert_eq!(kind("constant/transportProperties/oil/nu"), Some(Kind::Tensor));
        assert_eq!(kind("constant/transportProperties/nuance"), None);
        assert_eq!(kind("constant/other/nu"), None);
    }

    #[test]
    fn bad_tables_are_refused_with_the_cause() {
        let error = |text| format!("{:#}", Tables::with(text).err().unwrap());
        assert!(error("format = 2\nnew = 1").contains("format 2"));
        assert!(error("boundary-type = []").contains("unknown field `boundary-type`"));
        assert!(error("boundary-types = ['(']").contains("line 1"));
    }
}
