//! Writing files, so that a failure half way loses nothing.

use std::io::{self, Write};
use std::path::Path;

/// Writes a file whole or not at all, and makes its folder. Errors name the path.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let write = || -> io::Result<()> {
        // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return std::fs::write(path, contents);
        }
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let mut file =
            tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
        file.write_all(contents)?;
        if let Ok(earlier) = path.metadata() {
            file.as_file().set_permissions(earlier.permissions())?;
        }
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|e| io::Error::new(e.kind(), format!("cannot write {}: {e}", path.display())))
}
