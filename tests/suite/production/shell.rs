use std::process::Command;

use crate::harness::{DOUBLE, Folder};

/// A folder for a test that starts programs which listen on every interface.
pub fn isolated_folder() -> Folder {
    let interfaces = std::fs::read_to_string("/proc/net/route").unwrap();
    let is_isolated = interfaces.lines().skip(1).all(|route| route.starts_with("lo\t"));
    assert!(is_isolated, "run this under .ci/isolated");
    let folder = Folder::new();
    folder.write("galilei", format!("#!/bin/sh\nexec {DOUBLE} galilei \"$@\"\n"));
    output(&folder, "chmod +x galilei; mkdir tmp");
    folder
}

/// With `galilei` on the path, and Slurm and temporary files kept to the folder.
pub fn shell(folder: &Folder, script: &str) -> Command {
    let mut command = Command::new("bash");
    let path = format!("{}:{}", folder.path("").display(), std::env::var("PATH").unwrap());
    command.args(["-ec", script]).current_dir(folder.path("")).env("PATH", path);
    command.env("SLURM_CONF", folder.path("slurm.conf")).env("TMPDIR", folder.path("tmp"));
    command.env("WM_PROJECT_DIR", "/usr/share/openfoam").env("SOURCE", env!("CARGO_MANIFEST_DIR"));
    command
}

pub fn run(folder: &Folder, script: &str) -> crate::harness::Run {
    crate::harness::Run::of(&mut shell(folder, script))
}

#[track_caller]
pub fn output(folder: &Folder, script: &str) -> String {
    run(folder, script).says(0, &[]).out.clone()
}
