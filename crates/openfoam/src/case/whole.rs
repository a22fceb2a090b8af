//! All that a solver reads.

use std::path::{Path, PathBuf};

use anyhow::Result;
use galilei_core::Named;
use galilei_core::vectors::{Vector, norm, padded};

use super::field::Field;
use super::mesh::{Mesh, write_points};
use super::times::{START, Time};
use crate::syntax::{Dictionary, Entry, Item, header};

pub(crate) const CONTROLS: &str = "system/controlDict";
pub(crate) const SOLUTION: &str = "system/fvSolution";
pub(crate) const MESH: &str = "constant/polyMesh";
pub(crate) const BOUNDARY: &str = "constant/polyMesh/boundary";
/// What a solver has written of its steps so far.
pub(crate) const CLOCK: &str = "0/uniform/time";

/// A file that holds a dictionary.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) class: String,
    pub(crate) entries: Dictionary,
}

/// Any other file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Data {
    CopyOf(PathBuf),
    Text(String),
}

/// Whose versions of OpenFOAM a case is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Line {
    Com,
    Org,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Case {
    pub(crate) line: Line,
    pub(crate) start: Time,
    pub(crate) mesh: Mesh,
    /// Where the mesh's points are at the start, if they have moved.
    pub(crate) moved_points: Option<Vec<Vector>>,
    pub(crate) fields: Vec<Field>,
    /// These two are by their paths in the case, with `0` for the folder of the start.
    pub(crate) settings: Named<Settings>,
    pub(crate) data: Named<Data>,
}

impl Settings {
    pub(crate) fn of(entries: Dictionary) -> Self {
        Self { class: "dictionary".into(), entries }
    }
}

impl Case {
    pub(crate) fn entries(&self, path: &str) -> Option<&Dictionary> {
        self.settings.get(path).map(|file| &file.entries)
    }

    pub(crate) fn entries_mut(&mut self, path: &str) -> Option<&mut Dictionary> {
        self.settings.get_mut(path).map(|file| &mut file.entries)
    }

    /// The program that runs it. openfoam.org has one for all its `solver`s.
    pub(crate) fn application(&self) -> Option<&str> {
        let controls = self.entries(CONTROLS)?;
        controls.word("application").or(controls.word("solver").map(|_| "foamRun"))
    }

    /// The name of what it solves.
    pub(crate) fn solver(&self) -> Option<&str> {
        self.entries(CONTROLS)?.word("solver").or(self.application())
    }

    /// Nothing, if it is zero.
    pub(crate) fn gravity(&self) -> Option<Vector> {
        let value = &self.entries("constant/g")?.get("value")?.value;
        Some(padded(&value.iter().find_map(Item::numbers)?)).filter(|&gravity| norm(gravity) > 0.0)
    }

    /// Each file's dictionary with its path, and each patch's with that of the mesh's boundary.
    pub(crate) fn dictionaries_mut(&mut self) -> Vec<(String, &mut Dictionary)> {
        let paths: Vec<String> = self.settings.iter().map(|(path, _)| path.into()).collect();
        let files = paths.into_iter().zip(self.settings.values_mut().map(|file| &mut file.entries));
        let fields = self.fields.iter_mut().map(|field| (field.path(), &mut field.entries));
        let patches =
            self.mesh.patches.iter_mut().map(|patch| (BOUNDARY.into(), &mut patch.entries));
        files.chain(fields).chain(patches).collect()
    }

    /// Visits every entry that is no dictionary, with its path in the case.
    pub(crate) fn visit(&mut self, visit: &mut impl FnMut(&str, &mut Entry)) {
        self.dictionaries_mut().into_iter().for_each(|(path, entries)| entries.visit(&path, visit));
    }

    pub(crate) fn save(&self, folder: &Path) -> Result<()> {
        let start = folder.join(&self.start.name);
        let place = |path: &str| -> Result<PathBuf> {
            let within_the_start = Path::new(path).strip_prefix(START);
            let path = within_the_start.map_or(folder.join(path), |rest| start.join(rest));
            std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
            Ok(path)
        };
        self.mesh.save(&folder.join(MESH))?;
        if let Some(points) = &self.moved_points {
            write_points(&start.join("polyMesh"), points)?;
        }
        for field in &self.fields {
            field.save(&if field.is_constant { folder.join("constant") } else { start.clone() })?;
        }
        for (path, file) in self.settings.iter() {
            let name = path.rsplit('/').next().unwrap_or(path);
            std::fs::write(place(path)?, header(&file.class, name) + &file.entries.to_string())?;
        }
        for (path, data) in self.data.iter() {
            match data {
                Data::CopyOf(source) => drop(std::fs::copy(source, place(path)?)?),
                Data::Text(text) => std::fs::write(place(path)?, text)?,
            }
        }
        // ParaView opens a case through an empty file.
        Ok(std::fs::write(folder.join("case.foam"), "")?)
    }
}
