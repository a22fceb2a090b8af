//! What is known about entries, boundary conditions and files.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail};
use galilei_checker::{Cause, Symmetry};
use regex_lite::Regex;
use serde::{Deserialize, Deserializer};

use crate::syntax::whole_match;

const BUILT_IN: [&str; 6] = [
    include_str!("../tables/files.toml"),
    include_str!("../tables/fields.toml"),
    include_str!("../tables/boundaries.toml"),
    include_str!("../tables/matter.toml"),
    include_str!("../tables/sources.toml"),
    include_str!("../tables/suspects.toml"),
];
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
    /// Each list of three numbers in it is a vector, and any other number a scalar.
    ScalarOrVector,
    /// A reference height, which is measured against gravity.
    Height,
    /// One component of a vector, along this axis.
    #[serde(skip)]
    Component(usize),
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

/// A model that Galilei cannot take into the frames of some symmetries.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exception {
    pub(crate) path: Pattern,
    pub(crate) value: Pattern,
    pub(crate) symmetries: Vec<Symmetry>,
    /// To follow the entry and a comma.
    pub(crate) why: String,
}

/// Fields that get a wave if they start uniform.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stirred {
    names: Patterns,
    /// The height of the wave, over the largest value of the field.
    share: f64,
}

/// Something in a case that is known to break a symmetry, and how to do without it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Suspect {
    pub(crate) symmetries: Vec<Symmetry>,
    /// Under `variant`, the only option that it can explain.
    pub(crate) option: Option<String>,
    /// The only solvers that it is about.
    pub(crate) solvers: Option<Pattern>,
    pub(crate) cause: Cause,
    /// What is done to the case, to follow "with".
    pub(crate) remedy: String,
    pub(crate) why: String,
    #[serde(default)]
    pub(crate) edits: Vec<Edit>,
    #[serde(default)]
    pub(crate) additions: Vec<Addition>,
    /// Scalar fields whose `zeroGradient` conditions keep the values that they start with.
    #[serde(default)]
    pub(crate) held_fields: Patterns,
}

/// Entries for each dictionary whose path matches, if they are not there.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Addition {
    pub(crate) path: Pattern,
    /// The `type` that it must have too.
    #[serde(rename = "type")]
    pub(crate) of_type: Option<String>,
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
    pub(crate) boosted_boundary_types: Patterns,
    pub(crate) held_boundary_types: Patterns,
    pub(crate) slipping_boundary_types: Patterns,
    pub(crate) ordered_boundary_types: Patterns,
    pub(crate) patch_types: Patterns,
    pub(crate) plain_files: Patterns,
    pub(crate) fixed_units: Patterns,
    pub(crate) system_files: Patterns,
    unread_files: Patterns,
    utility_files: Patterns,
    pub(crate) solving_functions: Patterns,
    pub(crate) up_to_a_constant: Patterns,
    pub(crate) velocities: Patterns,
    pub(crate) component_fields: Patterns,
    pub(crate) uncompared_fields: Patterns,
    stirred: Vec<Stirred>,
    entries: Vec<Meaning>,
    pub(crate) exceptions: Vec<Exception>,
    pub(crate) suspects: Vec<Suspect>,
    /// Which of the entries each path has led to. Every frame asks for the same paths.
    #[serde(skip)]
    found: Mutex<HashMap<String, Option<usize>>>,
}

impl Tables {
    /// Galilei's own, and then the user's, which may be empty.
    pub(crate) fn with(users: &str) -> Result<Self> {
        let mut all = Self::default();
        for text in BUILT_IN {
            all.extend(Self::parse(text)?);
        }
        all.extend(Self::parse(users).context("in the tables for OpenFOAM")?);
        Ok(all)
    }

    fn extend(&mut self, more: Self) {
        self.boundary_types.0.extend(more.boundary_types.0);
        self.boosted_boundary_types.0.extend(more.boosted_boundary_types.0);
        self.held_boundary_types.0.extend(more.held_boundary_types.0);
        self.slipping_boundary_types.0.extend(more.slipping_boundary_types.0);
        self.ordered_boundary_types.0.extend(more.ordered_boundary_types.0);
        self.patch_types.0.extend(more.patch_types.0);
        self.plain_files.0.extend(more.plain_files.0);
        self.fixed_units.0.extend(more.fixed_units.0);
        self.system_files.0.extend(more.system_files.0);
        self.unread_files.0.extend(more.unread_files.0);
        self.utility_files.0.extend(more.utility_files.0);
        self.solving_functions.0.extend(more.solving_functions.0);
        self.up_to_a_constant.0.extend(more.up_to_a_constant.0);
        self.velocities.0.extend(more.velocities.0);
        self.component_fields.0.extend(more.component_fields.0);
        self.uncompared_fields.0.extend(more.uncompared_fields.0);
        self.stirred.extend(more.stirred);
        self.entries.extend(more.entries);
        self.exceptions.extend(more.exceptions);
        self.suspects.extend(more.suspects);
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
        if tables.stirred.iter().any(|stirred| !(0.0..=1.0).contains(&stirred.share)) {
            bail!("a `share` must be from 0 to 1");
        }
        Ok(tables)
    }

    /// Whether a solver may read the file at this path in a case.
    pub(crate) fn is_needed(&self, path: &str) -> bool {
        !self.unread_files.has(path)
            && (self.system_files.has(path) || !self.utility_files.has(path))
    }

    /// Zero for a field that is not stirred.
    pub(crate) fn share_of_stirring(&self, field: &str) -> f64 {
        self.stirred.iter().rfind(|stirred| stirred.names.has(field)).map_or(0.0, |it| it.share)
    }

    /// For a path such as `constant/transportProperties/water/nu`.
    pub(crate) fn meaning(&self, path: &str) -> Option<&Meaning> {
        let slashes = || path.match_indices('/').map(|(at, _)| at);
        let is_it = |meaning: &Meaning| {
            let place = slashes().find(|&at| meaning.within.0.is_match(&path[..at]));
            place.is_some_and(|end| {
                slashes().any(|at| at >= end && meaning.names.has(&path[at + 1..]))
            })
        };
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        let index =
            found.entry(path.into()).or_insert_with(|| self.entries.iter().rposition(is_it));
        index.map(|index| &self.entries[index])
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
