use std::collections::VecDeque;
use std::fs::File;
use std::io::Write;
use std::sync::{Arc, Mutex};

use crate::lock::locked;

const MOST_LINES: usize = 15;
const MOST_FILE_BYTES: usize = 64 << 20;
const MOST_LINE_BYTES: usize = 240;

/// The last lines that a solver wrote, on either stream.
#[derive(Clone, Default)]
pub(crate) struct Log {
    tail: Arc<Mutex<VecDeque<Vec<u8>>>>,
    /// Where all of it goes too, with the bytes that may still be written.
    file: Option<Arc<Mutex<(File, usize)>>>,
}

impl Log {
    pub(crate) fn copied_to(file: File) -> Self {
        Self { tail: Arc::default(), file: Some(Arc::new(Mutex::new((file, MOST_FILE_BYTES)))) }
    }

    pub(crate) fn add(&self, line: &[u8]) {
        let line = line.trim_ascii_end();
        if line.is_empty() {
            return;
        }
        if let Some(file) = &self.file {
            let (file, room) = &mut *locked(file);
            *room = room.saturating_sub(line.len() + 1);
            if *room > 0 {
                // A full disk shows in the solver's own files.
                file.write_all(&[line, b"\n"].concat()).ok();
            }
        }
        let mut lines = locked(&self.tail);
        let mut kept = if lines.len() == MOST_LINES {
            lines.pop_front().unwrap_or_default()
        } else {
            Vec::new()
        };
        kept.clear();
        kept.extend_from_slice(&line[..line.len().min(MOST_LINE_BYTES)]);
        kept.extend_from_slice(if line.len() > MOST_LINE_BYTES { b" ..." } else { b"" });
        lines.push_back(kept);
    }

    /// A message, with the tail under it.
    pub(crate) fn after(&self, message: &str) -> String {
        let lines: String = locked(&self.tail)
            .iter()
            .map(|line| format!("\n| {}", String::from_utf8_lossy(line)))
            .collect();
        if lines.is_empty() {
            message.into()
        } else {
            format!("{message}\nthe end of its log:{lines}")
        }
    }
}
