//! Tells a full disk from a failure of the solver.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use galilei_core::SolveError;

/// A solver may not notice that its output was cut, but its disk then has no block left. This is
/// more than a file system keeps beside a file's name, so it takes a block.
const AFTER_A_SUCCESS: u64 = 8 << 10;
/// A solver that fails may remove what it half wrote, and other calls free their folders. So the
/// disk must then have room for the call's files again, and for this much more.
const AFTER_A_FAILURE: u64 = 64 << 10;
/// Asking for more would take too long after each failed call.
const MOST_ASKED: u64 = 64 << 20;

/// For a write of Galilei's own. A full disk or quota is the machine's fault.
pub fn write_error(error: anyhow::Error) -> SolveError {
    let is_full = error.chain().filter_map(|cause| cause.downcast_ref()).any(is_for_lack_of_room);
    let text = format!("{error:#}");
    if is_full { SolveError::Machine(text) } else { SolveError::Failed(text) }
}

pub(crate) fn cannot_write(path: &Path, error: io::Error) -> SolveError {
    write_error(anyhow::Error::new(error).context(format!("cannot write {}", path.display())))
}

fn is_for_lack_of_room(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded)
}

/// The result of the call in this folder, unless its disk is full.
pub(crate) fn unless_full<T>(
    folder: &Path,
    result: Result<T, SolveError>,
) -> Result<T, SolveError> {
    judged(result, || bytes_in(folder), |bytes, is_flushed| try_to_write(folder, bytes, is_flushed))
}

fn judged<T>(
    result: Result<T, SolveError>,
    bytes_of_the_call: impl FnOnce() -> u64,
    try_to_write: impl FnOnce(u64, bool) -> io::Result<()>,
) -> Result<T, SolveError> {
    let tried = match &result {
        Err(SolveError::Machine(_)) => return result,
        Err(_) => try_to_write((AFTER_A_FAILURE + bytes_of_the_call()).min(MOST_ASKED), true),
        Ok(_) => try_to_write(AFTER_A_SUCCESS, false),
    };
    let Some(full) = tried.err().filter(is_for_lack_of_room) else { return result };
    Err(SolveError::Machine(match result {
        Ok(_) => format!("{full}, so the solver's output may be cut short"),
        Err(error) => format!("{full}, and a call failed: {error}"),
    }))
}

/// Writing, unlike the count of free blocks, also meets quotas and a lack of inodes. A network's
/// file system may refuse only once the file is flushed.
fn try_to_write(folder: &Path, bytes: u64, is_flushed: bool) -> io::Result<()> {
    // Zeros would take no room on a disk that compresses.
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let block: Vec<u8> = std::iter::successors(Some(1), next)
        .take(bytes.min(AFTER_A_FAILURE) as usize / 4)
        .flat_map(|state| ((state >> 32) as u32).to_le_bytes())
        .collect();
    let mut file = tempfile::tempfile_in(folder)?;
    (0..bytes.div_ceil(block.len() as u64)).try_for_each(|_| file.write_all(&block))?;
    if is_flushed { file.sync_data() } else { Ok(()) }
}

/// Links are not followed.
fn bytes_in(folder: &Path) -> u64 {
    let size = |entry: std::fs::DirEntry| match entry.metadata() {
        Ok(found) if found.is_dir() => bytes_in(&entry.path()),
        found => found.map_or(0, |found| found.len().min(MOST_ASKED)),
    };
    std::fs::read_dir(folder).into_iter().flatten().flatten().map(size).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_full(result: Result<(), SolveError>, of_the_call: u64, free: u64) -> bool {
        let write =
            |bytes, _| if bytes > free { Err(ErrorKind::QuotaExceeded.into()) } else { Ok(()) };
        matches!(judged(result, || of_the_call, write), Err(SolveError::Machine(_)))
    }

    #[test]
    fn a_failure_is_the_solvers_only_if_there_is_room_for_its_files_again() {
        let failed = || Err(SolveError::Failed("it crashed".into()));
        assert!(is_full(failed(), 1000, AFTER_A_FAILURE + 999));
        assert!(!is_full(failed(), 1000, AFTER_A_FAILURE + 1000));
        assert!(!is_full(failed(), 2 * MOST_ASKED, MOST_ASKED));
    }

    #[test]
    fn a_success_is_doubted_only_if_no_room_is_left() {
        assert!(is_full(Ok(()), 0, AFTER_A_SUCCESS - 1));
        assert!(!is_full(Ok(()), MOST_ASKED, AFTER_A_SUCCESS));
    }

    #[test]
    fn only_a_lack_of_room_is_the_machines_fault() {
        let is_the_machines = |kind: ErrorKind| {
            matches!(cannot_write(Path::new("a"), kind.into()), SolveError::Machine(_))
        };
        let kinds = [ErrorKind::StorageFull, ErrorKind::QuotaExceeded, ErrorKind::NotFound];
        assert_eq!(kinds.map(is_the_machines), [true, true, false]);
        assert!(judged(Ok(()), || 0, |_, _| Err(ErrorKind::NotFound.into())).is_ok());
    }
}
