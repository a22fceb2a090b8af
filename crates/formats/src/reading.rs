use std::io::Read;
use std::path::{Path, PathBuf};

use galilei_core::Mesh;
use galilei_core::text::printable;
use thiserror::Error;

use crate::{gmsh, vtk};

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

/// Reads Gmsh 2.2 or 4.1, legacy VTK or .vtu, as text or binary. Unused points are dropped, cells are
/// oriented, and the faces of the boundary are gathered by their groups.
pub fn read_mesh(path: impl AsRef<Path>) -> Result<Mesh, MeshError> {
    let path = path.as_ref();
    let read = || {
        let (file, mut bytes) =
            (std::fs::File::open(path).map_err(|error| error.to_string())?, Vec::new());
        let size = file.metadata().map_or(0, |found| found.len());
        if size <= MOST_BYTES {
            file.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        }
        if size.max(bytes.len() as u64) > MOST_BYTES {
            return Err("it is larger than the limit of 1 GiB".into());
        }
        mesh_of(bytes)
    };
    read().map_err(|problem| MeshError { path: path.into(), problem: printable(&problem) })
}

pub(crate) fn mesh_of(bytes: Vec<u8>) -> Result<Mesh, String> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii_start();
    let elements = match text {
        [b'$', ..] => gmsh::read(text)?,
        [b'#' | b'<', ..] => vtk::read(text)?.elements()?,
        [] => return Err("it is empty".into()),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            return Err("it is in UTF-16; save it as UTF-8".into());
        }
        _ => return Err("it is neither a Gmsh file (.msh) nor a VTK file (.vtk, .vtu)".into()),
    };
    drop(bytes);
    elements.assembled()
}
