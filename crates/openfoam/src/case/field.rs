//! A field with its boundary conditions.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use galilei_core::text::printable;

use super::mesh::{Mesh, Patch};
use super::times::START;
use super::units::Unit;
use crate::syntax::{Array, Dictionary, Entry, File, Includes, Item, header, without_gz};
use crate::tables::Kind;

/// Copies that editors and tutorials leave beside a field, and that no solver reads.
const BACKUPS: [&str; 5] = [".orig", ".org", ".bak", ".old", "~"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    Cells,
    Faces,
    Points,
    /// On a surface, or without a boundary.
    Elsewhere,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) class: String,
    /// Whether it is in `constant`, and not in the folder of a time.
    pub(crate) is_constant: bool,
    /// Its `boundaryField` has each patch under its own name, with no groups or patterns.
    pub(crate) entries: Dictionary,
}

impl Field {
    /// Those in the folder of one time, by name. Files without a header are only there to be included.
    pub(crate) fn all_in(folder: &Path, mesh: &Mesh, includes: &mut Includes) -> Result<Vec<Self>> {
        let mut names = Vec::new();
        for entry in std::fs::read_dir(folder)? {
            let entry = entry?;
            let name = without_gz(&entry.file_name().to_string_lossy()).to_owned();
            let is_a_backup =
                name.starts_with('.') || BACKUPS.iter().any(|end| name.ends_with(end));
            if entry.path().is_file() && !is_a_backup {
                names.push(name);
            }
        }
        names.sort();
        names.dedup();
        let mut fields = Vec::new();
        for name in names {
            let file = File::open(&folder.join(&name))?;
            if let Some(class) = file.class()?.filter(|class| class.contains("Field")) {
                fields.push(Self::new(name, class, includes.expand(&file)?, mesh));
            }
        }
        Ok(fields)
    }

    pub(super) fn new(name: String, class: String, mut entries: Dictionary, mesh: &Mesh) -> Self {
        if let Some(given) = entries.dictionary_mut("boundaryField") {
            *given = Dictionary(
                mesh.patches.iter().filter_map(|patch| condition(given, patch)).collect(),
            );
        }
        Self { name, class, is_constant: false, entries }
    }

    /// Its path in a case, with `0` for the folder of the start.
    pub(crate) fn path(&self) -> String {
        format!("{}/{}", if self.is_constant { "constant" } else { START }, self.name)
    }

    pub(crate) fn save(&self, folder: &Path) -> Result<()> {
        std::fs::create_dir_all(folder)?;
        let text = header(&self.class, &self.name) + &self.entries.to_string();
        Ok(std::fs::write(folder.join(&self.name), text)?)
    }

    pub(crate) fn place(&self) -> Place {
        match &self.class {
            class if class.starts_with("vol") && class.ends_with("Field") => Place::Cells,
            class if class.starts_with("surface") => Place::Faces,
            class if class.starts_with("point") => Place::Points,
            _ => Place::Elsewhere,
        }
    }

    pub(crate) fn dimensions(&self) -> Option<[f64; 3]> {
        Some(Unit::in_a_value(&self.entries.get("dimensions")?.value)?.powers)
    }

    /// By its class. A vector that is a rate is a vorticity or a rate of turning.
    pub(crate) fn kind(&self) -> Kind {
        match &self.class {
            class if class.contains("Vector") && self.dimensions() == Some([0.0, 0.0, -1.0]) => {
                Kind::Pseudovector
            }
            class if class.contains("Vector") => Kind::Vector,
            class if class.contains("SymmTensor") => Kind::SymmetricTensor,
            class if class.contains("Tensor") && !class.contains("Spherical") => Kind::Tensor,
            _ => Kind::Scalar,
        }
    }

    /// Whether it changes its sign with the side from which a face is seen. Older files do not say so.
    pub(crate) fn is_a_flux(&self) -> bool {
        self.place() == Place::Faces
            && (self.entries.get("oriented").is_some() || self.name.to_lowercase().contains("phi"))
    }

    /// Each with the name of its patch.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = (&str, &Dictionary)> {
        let each = self.entries.dictionary("boundaryField").into_iter().flat_map(|all| &all.0);
        each.filter_map(|entry| Some((entry.key.as_str(), entry.dictionary()?)))
    }

    pub(crate) fn set_cells(&mut self, values: Array) {
        let value = vec![Item::word("nonuniform"), Item::Array(values)];
        self.entries.put(Entry::new("internalField", value));
    }

    pub(crate) fn conditions_mut(&mut self) -> impl Iterator<Item = (String, &mut Dictionary)> {
        let all = self.entries.dictionary_mut("boundaryField");
        let each = all.into_iter().flat_map(|all| &mut all.0);
        each.filter_map(|entry| Some((entry.key.clone(), entry.dictionary_mut()?)))
    }

    /// Its value in each cell, even if it is uniform.
    pub(crate) fn in_cells(&self, cells: usize) -> Result<Array> {
        let name = printable(&self.name);
        let (element, width) = (self.kind().element().to_owned(), self.kind().width());
        let value = self.entries.get("internalField").map_or(&[][..], |entry| &entry.value);
        let values = match value.iter().rfind(|item| !matches!(item, Item::Dimensions(_))) {
            _ if !Unit::is_si(value) => None,
            Some(Item::Array(array)) => Some(array.values.clone()),
            Some(Item::Number(number)) => Some(vec![*number; cells]),
            Some(list) => {
                list.numbers().filter(|one| one.len() == width).map(|one| one.repeat(cells))
            }
            None => None,
        };
        let values =
            values.with_context(|| format!("the values of `{name}` are not finite numbers"))?;
        ensure!(
            values.len() == cells * width,
            "`{name}` has {} values for {cells} cells",
            values.len() / width
        );
        Ok(Array { element, width, values })
    }
}

/// As OpenFOAM chooses: by the patch's name, then by its groups, then by patterns, the last first.
fn condition(given: &Dictionary, patch: &Patch) -> Option<Entry> {
    let latest_first = || given.0.iter().rev().filter(|entry| entry.dictionary().is_some());
    let named = latest_first().find(|entry| !entry.is_pattern && entry.key == patch.name);
    let value = match named
        .or_else(|| latest_first().find(|entry| !entry.is_pattern && patch.is_in(&entry.key)))
    {
        Some(entry) => entry.value.clone(),
        None if patch.kind() == "empty" => {
            vec![Item::Dictionary(Dictionary(vec![Entry::new("type", vec![Item::word("empty")])]))]
        }
        None => latest_first().find(|entry| entry.matches(&patch.name))?.value.clone(),
    };
    Some(Entry::new(&patch.name, value))
}
