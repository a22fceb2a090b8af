//! Runs the command line in a folder of its own.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

pub const DOUBLE: &str = env!("CARGO_BIN_EXE_test-double");

pub fn fixture(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name)
}

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// In `line`, `@` stands for the test double, and `SERVE` for the built-in server.
    pub fn command(&self, line: &str) -> Command {
        let line = line.replace("SERVE", "@ galilei serve");
        let mut command = Command::new(DOUBLE);
        command
            .arg("galilei")
            .args(line.split_whitespace().map(|word| if word == "@" { DOUBLE } else { word }));
        command.current_dir(self.0.path()).env("NO_COLOR", "1");
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    pub fn says(&self, code: i32, phrases: &[&str]) -> &Self {
        let all = format!("{}{}", self.out, self.err);
        assert!(
            self.code == code && phrases.iter().all(|phrase| all.contains(phrase)),
            "exit {}:\n{all}",
            self.code
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// "symmetry=verdict" for each result.
    pub fn verdicts(&self) -> Vec<String> {
        let pair = |result: &Value| {
            format!(
                "{}={}",
                result["symmetry"].as_str().unwrap(),
                result["verdict"].as_str().unwrap()
            )
        };
        self.json()["results"].as_array().unwrap().iter().map(pair).collect()
    }
}

#[track_caller]
pub fn wait_until(is_done: impl Fn() -> bool) {
    let start = std::time::Instant::now();
    while !is_done() {
        assert!(start.elapsed() < std::time::Duration::from_secs(30), "it did not happen");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
