use std::io::Read;
use std::path::{Path, PathBuf};

use galilei_core::text::printable;
use galilei_core::{BoundaryKind, Elements, Mesh, Named};
use thiserror::Error;

use crate::{gmsh, overlaps, vtk};

/// Room for the most cells that a mesh may have, as text.
const MOST_BYTES: u64 = 1 << 30;

/// Why a mesh cannot be used.
#[derive(Debug, Error)]
#[error("cannot use the mesh {}: {problem}", path.display())]
#[non_exhaustive]
pub struct MeshError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub problem: String,
}

impl MeshError {
    fn new(path: &Path, problem: &str) -> Self {
        Self { path: path.into(), problem: printable(problem) }
    }
}

/// Reads Gmsh 2.2 or 4.1, legacy VTK or .vtu, as text or binary. Unused points are dropped, cells are
/// oriented, and the faces of the boundary are gathered by their groups. A face in several groups goes
/// to the one with the lowest number; [`read_mesh_with_groups`] lets you choose.
pub fn read_mesh(path: impl AsRef<Path>) -> Result<Mesh, MeshError> {
    read_mesh_with_groups(path, &[])
}

/// As [`read_mesh`], for a mesh whose groups overlap. `groups` are those that will be passed to
/// `Check::boundary_group`. They keep the faces that they share with other groups, and a face to which
/// they give two kinds is an error.
pub fn read_mesh_with_groups(
    path: impl AsRef<Path>,
    groups: &[(&str, BoundaryKind)],
) -> Result<Mesh, MeshError> {
    MeshFile::read(path.as_ref())?.mesh(&mut groups.iter().copied().collect())
}

/// A file whose faces are not yet shared out among its groups.
pub struct MeshFile {
    path: PathBuf,
    elements: Elements,
}

impl MeshFile {
    /// Reads it.
    pub fn read(path: &Path) -> Result<Self, MeshError> {
        match bytes_of(path).and_then(|bytes| elements_of(&bytes)) {
            Ok(elements) => Ok(Self { path: path.into(), elements }),
            Err(problem) => Err(MeshError::new(path, &problem)),
        }
    }

    /// Whether a group has this name.
    pub fn has_group(&self, name: &str) -> bool {
        self.elements.groups.iter().any(|(own, ..)| own == name)
    }

    /// The mesh in which these groups keep their faces. One that others of its kind cover wholly is
    /// taken out of `mapped`, since the mesh does not have it.
    pub fn mesh(self, mapped: &mut Named<BoundaryKind>) -> Result<Mesh, MeshError> {
        overlaps::assembled(self.elements, mapped).map_err(|why| MeshError::new(&self.path, &why))
    }
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, String> {
    let (file, mut bytes) =
        (std::fs::File::open(path).map_err(|error| error.to_string())?, Vec::new());
    let size = file.metadata().map_or(0, |found| found.len());
    if size <= MOST_BYTES {
        file.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    }
    if size.max(bytes.len() as u64) > MOST_BYTES {
        return Err("it is larger than the limit of 1 GiB".into());
    }
    Ok(bytes)
}

pub(crate) fn elements_of(bytes: &[u8]) -> Result<Elements, String> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    match text {
        // Even a binary file has line feeds, so this is text whose lines end with returns alone.
        [b'$' | b'#', ..] if !text.contains(&b'\n') && text.contains(&b'\r') => {
            let fed = text.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte });
            elements_of(&fed.collect::<Vec<_>>())
        }
        [b'$', ..] => gmsh::read(text),
        [b'#' | b'<', ..] => vtk::elements(text),
        [] => Err("it is empty".into()),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Err("it is in UTF-16; save it as UTF-8".into()),
        [0x1f, 0x8b, ..] => Err("it is compressed with gzip; unpack it".into()),
        _ => Err("it is neither a Gmsh file (.msh) nor a VTK file (.vtk, .vtu)".into()),
    }
}
