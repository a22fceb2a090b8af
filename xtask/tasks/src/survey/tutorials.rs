//! Finds the tutorials that `blockMesh` alone can mesh, and meshes copies of them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::tools::output;

/// A tutorial that runs any other tool needs more than `blockMesh`.
const PLAIN_TOOLS: [&str; 9] = [
    "blockMesh",
    "setFields",
    "decomposePar",
    "reconstructPar",
    "postProcess",
    "checkMesh",
    "renumberMesh",
    "foamToVTK",
    "foamLog",
];

const PREPARE: &str = r#"
    rm -rf "$2"; mkdir -p "$2"; cp -RL "$1"/. "$2" || true; cd "$2"; gunzip -rq . || true
    if [ -d 0.orig ]; then mkdir -p 0; cp -R 0.orig/. 0; fi
    for file in 0/*.orig; do if [ -f "$file" ]; then mv "$file" "${file%.orig}"; fi; done
    timeout 20 blockMesh
"#;

fn text(path: &Path) -> String {
    let mut unpack = Command::new("gzip");
    output(unpack.args(["--decompress", "--force", "--stdout"]).arg(path), &[0]).unwrap_or_default()
}

pub(super) fn find(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    if folder.join("system").is_dir() && needs_only_block_mesh(folder) {
        found.push(folder.into());
    }
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            find(&entry.path(), found)?;
        }
    }
    Ok(())
}

fn needs_only_block_mesh(case: &Path) -> bool {
    let controls = text(&case.join("system/controlDict"));
    let application = controls.lines().find_map(|line| line.strip_prefix("application"));
    let application = application.unwrap_or_default().trim().trim_end_matches(';');
    let scripts = ["Allrun", "Allrun.pre", "Allmesh"].map(|name| text(&case.join(name))).join("\n");
    let is_plain = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        !matches!(words.first(), Some(&"runApplication" | &"runParallel"))
            || line.contains("getApplication")
            || words.iter().any(|word| PLAIN_TOOLS.contains(word) || *word == application)
    };
    application.ends_with("Foam")
        && !text(&case.join("system/blockMeshDict")).is_empty()
        && scripts.lines().all(is_plain)
}

/// An error says in a few words why the copy is not checked.
pub(super) fn prepare(tutorial: &Path, copy: &Path, most_cells: usize) -> Result<()> {
    let tool = |script: &str| {
        let project = std::env::var_os("WM_PROJECT_DIR").unwrap_or("/usr/share/openfoam".into());
        let mut shell = Command::new("sh");
        output(
            shell.args(["-ec", script, "sh"]).args([tutorial, copy]).env("WM_PROJECT_DIR", project),
            &[0],
        )
    };
    let log = tool(PREPARE).unwrap_or_default();
    let cells =
        log.lines().find_map(|line| line.trim().strip_prefix("nCells: ")?.parse::<usize>().ok());
    ensure!(cells.is_some(), "blockMesh fails, or takes over 20 s");
    ensure!(cells <= Some(most_cells), "over {most_cells} cells");
    let has_no_regions = !copy.join("system/setFieldsDict").exists();
    ensure!(has_no_regions || tool(r#"cd "$2"; setFields"#).is_ok(), "setFields fails");
    Ok(())
}
