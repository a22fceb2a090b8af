//! All that a solver reads.

use std::path::{Path, PathBuf};

use anyhow::Result;
use galilei_core::Named;
use galilei_core::vectors::{Vector, padded};

use super::field::Field;
use super::mesh::Mesh;
use super::times::Time;
use crate::syntax::{Dictionary, Item, header};

pub(crate) const CONTROLS: &str = "system/controlDict";
pub(crate) const SOLUTION: &str = "system/fvSolution";
pub(super) const MESH: &str = "constant/polyMesh";

/// A file of `constant` or `system`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) class: String,
    pub(crate) entries: Dictionary,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Case {
    /// The user's folder, which is only ever read.
    pub(crate) source: PathBuf,
    pub(crate) start: Time,
    pub(crate) mesh: Mesh,
    pub(crate) fields: Vec<Field>,
    /// By their paths in the case.
    pub(crate) settings: Named<Settings>,
    /// The paths of files that are copied unread.
    pub(crate) copied: Vec<String>,
    /// Sets and the like, which hold labels of the mesh, and are left out when it is renumbered.
    pub(crate) mesh_extras: Vec<String>,
}

impl Case {
    pub(crate) fn entries(&self, path: &str) -> Option<&Dictionary> {
        self.settings.get(path).map(|file| &file.entries)
    }

    pub(crate) fn entries_mut(&mut self, path: &str) -> Option<&mut Dictionary> {
        self.settings.get_mut(path).map(|file| &mut file.entries)
    }

    pub(crate) fn application(&self) -> Option<&str> {
        self.entries(CONTROLS)?.word("application")
    }

    pub(crate) fn gravity(&self) -> Option<Vector> {
        let Item::List(items) = self.entries("constant/g")?.get("value")?.value.last()? else {
            return None;
        };
        Some(padded(&items.iter().map(Item::number).collect::<Option<Vec<_>>>()?))
    }

    pub(crate) fn save(&self, folder: &Path) -> Result<()> {
        let place = |path: &str| -> Result<PathBuf> {
            let path = folder.join(path);
            std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
            Ok(path)
        };
        std::fs::create_dir_all(folder.join(MESH))?;
        self.mesh.save(&folder.join(MESH))?;
        for field in &self.fields {
            field.save(&folder.join(&self.start.name))?;
        }
        for (path, file) in self.settings.iter() {
            let name = path.rsplit('/').next().unwrap_or(path);
            std::fs::write(place(path)?, header(&file.class, name) + &file.entries.to_string())?;
        }
        for path in self.copied.iter().chain(&self.mesh_extras) {
            std::fs::copy(self.source.join(path), place(path)?)?;
        }
        // ParaView opens a case through an empty file.
        Ok(std::fs::write(folder.join("case.foam"), "")?)
    }
}
