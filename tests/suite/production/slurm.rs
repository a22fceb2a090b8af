//! A Slurm of one node, which lives in a test's folder.

use std::process::{Child, Command, Stdio};

use super::shell::{output, run, shell};
use crate::harness::{Folder, wait_until};

/// Slurm finds no address for a host that has only 127.0.0.1, and `mpirun` none for one that has two.
const SECOND_ADDRESS: &str = "127.0.0.2/8 dev lo";

pub struct Slurm(Vec<Child>);

impl Slurm {
    pub fn start(folder: &Folder) -> Self {
        output(folder, &format!("ip address add {SECOND_ADDRESS}"));
        let (here, host) = (folder.path(""), output(folder, "uname -n | cut -d. -f1"));
        let (here, host) = (here.display(), host.trim());
        folder.write(
            "slurm.conf",
            format!(
                "ClusterName=test
                 SlurmctldHost={host}(127.0.0.1)
                 AuthInfo=socket={here}munge.socket
                 SlurmUser=root
                 StateSaveLocation={here}state
                 SlurmdSpoolDir={here}spool
                 SlurmctldPidFile={here}slurmctld.pid
                 SlurmdPidFile={here}slurmd.pid
                 ProctrackType=proctrack/linuxproc
                 TaskPlugin=task/none
                 SelectType=select/cons_tres
                 SelectTypeParameters=CR_CPU
                 SlurmdParameters=config_overrides
                 MpiDefault=pmix
                 NodeName={host} NodeAddr=127.0.0.1 CPUs=9 State=UNKNOWN
                 PartitionName=all Nodes=ALL Default=YES State=UP\n"
            ),
        );
        output(
            folder,
            "mkdir state spool; head -c 128 /dev/urandom > munge.key; chmod 600 munge.key",
        );
        let daemon = |line: &str| {
            shell(folder, &format!("exec {line} 2>> daemons.log"))
                .stdout(Stdio::null())
                .spawn()
                .unwrap()
        };
        let mut slurm = Self(vec![daemon(
            "munged -F -f --key-file=$PWD/munge.key --socket=$PWD/munge.socket --pid-file=$PWD/munge.pid --seed-file=$PWD/munge.seed",
        )]);
        wait_until(|| folder.path("munge.socket").exists());
        slurm.0.extend(["slurmctld -D", "slurmd -D"].map(daemon));
        wait_until(|| run(folder, "sinfo --noheader --format %T").out.trim() == "idle");
        slurm
    }
}

impl Drop for Slurm {
    fn drop(&mut self) {
        let quietly = |line: String| Command::new("sh").args(["-c", &line]).status().ok();
        for daemon in self.0.iter_mut().rev() {
            quietly(format!("kill {}", daemon.id()));
            daemon.wait().ok();
        }
        quietly(format!("ip address delete {SECOND_ADDRESS}"));
    }
}
