//! Runs the command line in a folder of its own, and reads its report.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const GALILEI: [&str; 2] = [env!("CARGO_BIN_EXE_test-double"), "galilei"];

pub fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/0.2").join(name)
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With a copy of all that a stored folder holds.
    pub fn copy_of(name: &str) -> Self {
        let folder = Self::new();
        copy(&stored(name), folder.0.path());
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// The standard output of a command that must exit with this code. This release's solvers are on
    /// its path. In `line`, `~` stands for a space within a word.
    #[track_caller]
    pub fn run(&self, line: &str, code: i32) -> String {
        let solvers = Path::new(env!("CARGO_BIN_EXE_solver-0-2")).parent().unwrap().to_path_buf();
        let path = std::env::var_os("PATH").unwrap_or_default();
        let path = std::env::join_paths([solvers].into_iter().chain(std::env::split_paths(&path)));
        let output = Command::new(GALILEI[0])
            .arg(GALILEI[1])
            .args(line.split_whitespace().map(|word| word.replace('~', " ")))
            .env("PATH", path.unwrap())
            .current_dir(&self.0)
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|all| String::from_utf8(all).unwrap());
        assert_eq!(output.status.code(), Some(code), "{line}\n{out}{err}");
        out
    }

    /// The same, with `--format json`.
    #[track_caller]
    pub fn report(&self, line: &str, code: i32) -> Value {
        let (command, rest) = line.split_once(' ').unwrap_or((line, ""));
        serde_json::from_str(&self.run(&format!("{command} --format json {rest}"), code)).unwrap()
    }

    /// Checks these symmetries, which commas part, and requires that each is exact.
    #[track_caller]
    pub fn assert_exact(&self, symmetries: &str, rest: &str) {
        let report = self.report(&format!("check --quick --only {symmetries} {rest}"), 0);
        for symmetry in symmetries.split(',') {
            assert_eq!(result(&report, symmetry)["verdict"], "exact", "{symmetry}: {rest}");
        }
    }
}

#[track_caller]
pub fn result<'a>(report: &'a Value, symmetry: &str) -> &'a Value {
    let mut results = report["results"].as_array().unwrap().iter();
    let found = results.find(|result| result["symmetry"] == symmetry);
    found.unwrap_or_else(|| panic!("no result for `{symmetry}` in {report}"))
}

fn copy(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy(&from, &to);
        } else {
            std::fs::copy(from, to).unwrap();
        }
    }
}
