//! The Python scripts that run a mutant.

use std::path::PathBuf;

use anyhow::Result;

use crate::tools::root;

const FOLDER: &str = "xtask/tasks/src/mutants/python";

/// Threads would only cost time to start, and glibc would hand each large array back to the system.
pub const ENVIRONMENT: [(&str, &str); 3] = [
    ("OPENBLAS_NUM_THREADS", "1"),
    ("MALLOC_MMAP_THRESHOLD_", "33554432"),
    ("MALLOC_TRIM_THRESHOLD_", "1073741824"),
];

pub fn path(name: &str) -> PathBuf {
    root(FOLDER).join(name)
}

/// The text of them all, on which every cached result depends.
pub fn texts() -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in root(FOLDER).read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "py") {
            texts.push(std::fs::read_to_string(path)?);
        }
    }
    texts.sort();
    Ok(texts)
}
