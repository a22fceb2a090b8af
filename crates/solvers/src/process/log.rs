use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use crate::lock::locked;

const MOST_LINES: usize = 15;
const MOST_LINE_BYTES: usize = 240;

/// The last lines that a solver wrote, on either stream.
#[derive(Clone, Default)]
pub(crate) struct Log(Arc<Mutex<VecDeque<Vec<u8>>>>);

impl Log {
    pub(crate) fn add(&self, line: &[u8]) {
        let line = line.trim_ascii_end();
        if line.is_empty() {
            return;
        }
        let mut lines = locked(&self.0);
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
        let lines: String = locked(&self.0)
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
