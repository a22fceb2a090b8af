//! A field with its boundary conditions.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use galilei_core::text::printable;

use super::mesh::{Mesh, Patch};
use crate::syntax::{Array, Dictionary, Entry, File, Includes, Item, header, without_gz};
use crate::tables::Kind;

/// Copies that editors and tutorials leave beside a field, and that no solver reads.
const BACKUPS: [&str; 5] = [".orig", ".org", ".bak", ".old", "~"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    Cells,
    Faces,
    /// On points or on a surface, or no field at all.
    Elsewhere,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) class: String,
    /// Its `boundaryField` has each patch under its own name, with no groups or patterns.
    pub(crate) entries: Dictionary,
}

/// The powers of mass, length and time in a value with dimensions, unless they are given as words.
pub(crate) fn dimensions_in(value: &[Item]) -> Option<[f64; 3]> {
    value.iter().find_map(|item| {
        let Item::Dimensions(text) = item else { return None };
        let powers: Vec<f64> =
            text.split_whitespace().map(str::parse).collect::<Result<_, _>>().ok()?;
        if powers.is_empty() { Some([0.0; 3]) } else { powers.first_chunk().copied() }
    })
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
                let mut entries = includes.expand(&file, None)?;
                if let Some(given) =
                    entries.get_mut("boundaryField").and_then(Entry::dictionary_mut)
                {
                    *given = Dictionary(
                        mesh.patches.iter().filter_map(|patch| condition(given, patch)).collect(),
                    );
                }
                fields.push(Self { name, class, entries });
            }
        }
        Ok(fields)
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
            _ => Place::Elsewhere,
        }
    }

    pub(crate) fn dimensions(&self) -> Option<[f64; 3]> {
        dimensions_in(&self.entries.get("dimensions")?.value)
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

    pub(crate) fn conditions_mut(&mut self) -> impl Iterator<Item = (String, &mut Dictionary)> {
        let all = self.entries.get_mut("boundaryField").and_then(Entry::dictionary_mut);
        let each = all.into_iter().flat_map(|all| &mut all.0);
        each.filter_map(|entry| Some((entry.key.clone(), entry.dictionary_mut()?)))
    }

    /// Its value in each cell, even if it is uniform.
    pub(crate) fn in_cells(&self, cells: usize) -> Result<Array> {
        let name = printable(&self.name);
        let (element, width) = (self.kind().element().to_owned(), self.kind().width());
        let values = match self.entries.get("internalField").and_then(|entry| entry.value.last()) {
            Some(Item::Array(array)) => Some(array.values.clone()),
            Some(Item::Number(number)) => Some(vec![*number; cells]),
            Some(Item::List(items)) if items.len() == width => items
                .iter()
                .map(Item::number)
                .collect::<Option<Vec<_>>>()
                .map(|one| one.repeat(cells)),
            _ => None,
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
