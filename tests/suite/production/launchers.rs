//! The solver of examples/mpi, under `mpirun` and `srun`.

use std::process::Stdio;

use super::shell::{isolated_folder, output, run, shell};
use super::slurm::Slurm;
use crate::harness::{Folder, wait_until};

fn example() -> Folder {
    let folder = isolated_folder();
    output(
        &folder,
        "cp $SOURCE/examples/mpi/* .; mpicc -O2 -Wall -Wextra -Werror burgers.c -o burgers",
    );
    folder
}

/// Opening a pipe that nobody writes to blocks each rank, once MPI has started.
fn assert_that_nothing_outlives_a_hang(
    folder: &Folder,
    launcher: &str,
    jobs_left: impl Fn() -> String,
) {
    let ranks = || {
        let programs = std::fs::read_dir("/proc")
            .unwrap()
            .filter_map(|process| process.ok()?.path().join("exe").read_link().ok());
        programs
            .filter(|program| *program == folder.path("burgers").canonicalize().unwrap())
            .count()
    };
    let litter = || output(folder, "ls -A tmp /dev/shm");
    let before = litter();
    output(folder, "mkfifo never");
    let check = |flags: &str| {
        format!(
            "exec galilei check --quick --scratch calls {flags} -- {launcher} -n 2 ./burgers never {{reply}} {{request}}"
        )
    };

    run(folder, &check("--timeout 3")).says(2, &["timed out"]);
    wait_until(|| ranks() == 0 && jobs_left().is_empty());
    assert_eq!(litter(), before);

    output(folder, "rm -r calls");
    let mut interrupted = shell(folder, &check("")).stderr(Stdio::null()).spawn().unwrap();
    wait_until(|| ranks() == 2);
    output(folder, &format!("kill -INT {}", interrupted.id()));
    assert_eq!(interrupted.wait().unwrap().code(), Some(130));
    wait_until(|| ranks() == 0 && jobs_left().is_empty());
    assert_eq!((litter(), output(folder, "ls -A calls")), (before, String::new()));
}

#[test]
#[ignore = "needs Open MPI"]
fn one_two_and_three_ranks_agree_unless_the_halo_is_stale() {
    let folder = example();
    run(&folder, "galilei check --quick --jobs 2").says(0, &["All 9 claims hold"]);
    let stale = "galilei check --only variant --jobs 2 -- mpirun -n {ranks} ./burgers {request} {reply} --stale-halo";
    run(&folder, stale).says(1, &["ranks = 2", "only at the edges of 2 equal blocks", "a halo"]);
}

#[test]
#[ignore = "needs Open MPI"]
fn mpirun_leaves_nothing_after_a_time_out_or_an_interrupt() {
    assert_that_nothing_outlives_a_hang(&example(), "mpirun", String::new);
}

#[test]
#[ignore = "needs Slurm"]
fn a_job_array_checks_its_shards_under_srun_and_they_merge() {
    let folder = example();
    let _slurm = Slurm::start(&folder);
    output(&folder, "sbatch --wait job.sh --quick || { cat slurm-*.out; false; }");
    run(&folder, "galilei merge shard-*").says(0, &["All 9 claims hold"]);
    let stale = "galilei check --quick --only variant -- srun -n {ranks} ./burgers {request} {reply} --stale-halo";
    run(&folder, stale).says(1, &["ranks = "]);
}

#[test]
#[ignore = "needs Slurm"]
fn srun_leaves_nothing_after_a_time_out_or_an_interrupt() {
    let folder = example();
    let _slurm = Slurm::start(&folder);
    assert_that_nothing_outlives_a_hang(&folder, "srun", || {
        output(&folder, "squeue --noheader; squeue --noheader --steps")
    });
}
