//! Signals, builds that run at once, and files that are left over or spoilt.
#![cfg(target_os = "linux")]

use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::harness::{DOUBLE, Folder, wait_until};

pub fn is_alive(pid: &str) -> bool {
    std::fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z"))
}

#[test]
fn a_hang_up_ends_a_check_unless_it_runs_under_nohup() {
    for (launcher, code) in [("nohup", 0), ("env", 130)] {
        let folder = Folder::new();
        let mut check = Command::new(launcher);
        if launcher == "env" {
            check.arg("--default-signal=HUP");
        }
        check.args([
            DOUBLE,
            "galilei",
            "check",
            "--equation=burgers",
            "--quick",
            "--",
            DOUBLE,
            "slow-start",
            "flag",
        ]);
        let mut check = check.current_dir(folder.path("")).stdout(Stdio::null()).spawn().unwrap();
        wait_until(|| folder.path("flag").exists());
        Command::new("sh").args(["-c", &format!("kill -HUP {}", check.id())]).status().unwrap();
        if code == 0 {
            std::fs::remove_file(folder.path("flag")).unwrap();
        }
        assert_eq!(check.wait().unwrap().code(), Some(code));
    }
}

#[test]
fn no_solver_outlives_a_harness_that_is_killed_outright() {
    let folder = Folder::new();
    folder.write("solver.sh", format!("trap '' TERM\n{DOUBLE} spawn-and-hang pids\n"));
    let mut check = folder.command("check --equation burgers -- sh solver.sh").spawn().unwrap();
    wait_until(|| folder.path("pids").exists() && folder.read("pids").contains(' '));
    check.kill().unwrap();
    check.wait().unwrap();
    wait_until(|| !folder.read("pids").split(' ').any(is_alive));
}

#[test]
fn shards_that_build_at_once_do_not_start_a_half_built_solver() {
    let folder = Folder::new();
    let solver = format!("#!/bin/sh\\nexec {DOUBLE} none\\n");
    folder.write(
        "build.sh",
        format!("rm -f solver; sleep 0.2; printf '{solver}' > solver; chmod +x solver"),
    );
    folder.write(
        "galilei.toml",
        "equation = 'burgers'\nbuild = ['sh', 'build.sh']\ncommand = ['./solver']",
    );
    let shards = [1, 2, 3, 4].map(|shard| {
        std::thread::sleep(Duration::from_millis(60));
        folder.command(&format!("check --shard {shard}/4")).stdout(Stdio::null()).spawn().unwrap()
    });
    assert_eq!(shards.map(|mut shard| shard.wait().unwrap().code()), [Some(0); 4]);
}

#[test]
fn a_saved_case_that_is_cut_short_gets_advice_and_stops_nothing() {
    let folder = Folder::new();
    let check = |habit: &str| {
        folder.run(&format!("check --equation burgers --name a --only cell-shift -- @ {habit}"))
    };
    check("seam").says(1, &[]);
    let file = std::fs::read_dir(folder.path("galilei-counterexamples"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    std::fs::write(&file, &std::fs::read(&file).unwrap()[..200]).unwrap();
    check("none").says(0, &["cannot read the counterexample", "or delete it"]);
    assert_eq!(file.metadata().unwrap().len(), 200);
}

#[test]
fn a_folder_that_is_used_again_loses_only_galileis_old_plots_and_keeps_its_modes() {
    let folder = Folder::new();
    folder.run("check --equation burgers --only boost --out out -- @ none").says(0, &[]);
    folder.write("out/plots/mine.svg", "<svg/>");
    folder.write("out/plots/mine.csv", "1");
    std::fs::set_permissions(folder.path("out/report.json"), PermissionsExt::from_mode(0o640))
        .unwrap();
    folder.run("check --equation burgers --only units --out out -- @ none").says(0, &[]);
    let plots = std::fs::read_dir(folder.path("out/plots")).unwrap();
    let names: Vec<String> =
        plots.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    assert!(
        names.len() == 8
            && names.iter().all(|name| name.contains("units") || name.starts_with("mine")),
        "{names:?}"
    );
    assert_eq!(
        folder.path("out/report.json").metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn converge_sends_nothing_beyond_the_limits() {
    let folder = Folder::new();
    folder.write("galilei.toml", "equation = 'burgers'\n[limits]\nu = [-0.5, 0.5]");
    folder.run("converge -- @ crash").says(2, &["limits on `u`"]);
}

#[test]
fn the_folders_of_calls_are_made_here_and_not_beside_the_settings() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("code")).unwrap();
    let settings = "equation = 'burgers'\nprotocol = 'files'\ncommand = ['false', '{folder}']";
    folder.write("code/galilei.toml", settings);
    let here = folder.path("").canonicalize().unwrap().join("galilei-calls-");
    folder
        .run("check --config code/galilei.toml")
        .says(2, &[&format!("kept in {}", here.display())]);
}
