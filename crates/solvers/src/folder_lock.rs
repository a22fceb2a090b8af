//! Keeps checks that share a folder from starting a solver while another is building it.

use std::fs::File;
use std::path::Path;

/// Held until it is dropped. Where folders cannot be locked, it does nothing.
pub struct FolderLock(#[expect(dead_code, reason = "closing it unlocks")] Option<File>);

impl FolderLock {
    /// Waits until no other check is building or starting there.
    pub fn to_build(folder: &Path) -> Self {
        Self(File::open(folder).ok().filter(|file| file.lock().is_ok()))
    }

    /// Waits until no other check is building there.
    pub(crate) fn to_start(folder: &Path) -> Self {
        Self(File::open(folder).ok().filter(|file| file.lock_shared().is_ok()))
    }
}
