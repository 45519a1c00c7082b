//! The job-array script, on a real Slurm of one node that listens on loopback only.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};
use std::thread;

use rustix::process::Signal;

use crate::support::scripts::signal;
use crate::support::{Folder, MAZEREF, Ran, project};
use crate::{FIELD, class, everything, mazeref, tournament};

struct Cluster {
    daemons: Vec<Child>,
    /// Slurm's configuration cannot hold a path with a space, so it has a folder of its own.
    home: tempfile::TempDir,
}

impl Cluster {
    fn start() -> Self {
        let home = tempfile::tempdir().unwrap();
        let dir = home.path().display().to_string();
        let output =
            |program, flag| Ran::from(Command::new(program).arg(flag).output().unwrap()).stdout;
        let (user, host) = (output("id", "-un"), output("hostname", "-s"));
        let (user, host) = (user.trim(), host.trim());
        let ports = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [controller, node] = ports.map(|port| port.local_addr().unwrap().port());
        let configuration = format!(
            "ClusterName=test\nSlurmctldHost={host}(127.0.0.1)\nSlurmctldPort={controller}\nSlurmdPort={node}\n\
             CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\nSlurmUser={user}\nSlurmdUser={user}\n\
             AuthInfo=socket={dir}/munge.socket\nProctrackType=proctrack/linuxproc\nTaskPlugin=task/none\n\
             StateSaveLocation={dir}/state\nSlurmdSpoolDir={dir}/spool\nMailProg=/bin/true\n\
             SlurmctldPidFile={dir}/slurmctld.pid\nSlurmdPidFile={dir}/slurmd.pid\n\
             SelectType=select/cons_tres\nSelectTypeParameters=CR_CPU_Memory\nSlurmdParameters=config_overrides\nReturnToService=2\n\
             SchedulerParameters=sched_interval=1,batch_sched_delay=0\n\
             NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096\nPartitionName=all Nodes=ALL Default=YES MaxTime=2\n"
        );
        fs::write(home.path().join("slurm.conf"), configuration).unwrap();
        let key = File::create(home.path().join("munge.key")).unwrap();
        key.set_permissions(fs::Permissions::from_mode(0o600))
            .unwrap();
        let mut random = Command::new("head");
        assert!(
            random
                .args(["-c", "128", "/dev/urandom"])
                .stdout(key)
                .status()
                .unwrap()
                .success()
        );

        let mut cluster = Self {
            daemons: Vec::new(),
            home,
        };
        let munge = ["socket", "key-file", "pid-file", "seed-file"]
            .map(|flag| format!("--{flag}={dir}/munge.{}", flag.trim_end_matches("-file")));
        cluster.daemon(
            cluster
                .command("munged")
                .args(["--foreground", "--force"])
                .args(munge),
            "Created",
        );
        cluster.daemon(cluster.command("slurmctld").arg("-D"), "Running as primary");
        cluster.daemon(cluster.command("slurmd").arg("-D"), "started on");
        cluster
    }

    fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env("SLURM_CONF", self.home.path().join("slurm.conf"));
        command
    }

    /// Starts a daemon, and waits until its log says `ready`.
    fn daemon(&mut self, command: &mut Command, ready: &str) {
        let mut child = command
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let log = BufReader::new(child.stderr.take().unwrap()).lines();
        let mut log = log
            .map_while(Result::ok)
            .inspect(|line| eprintln!("{line}"));
        self.daemons.push(child);
        assert!(log.any(|line| line.contains(ready)), "{command:?} stopped");
        thread::spawn(|| log.count());
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        for daemon in self.daemons.iter_mut().rev() {
            signal(daemon, Signal::TERM);
            daemon.wait().unwrap();
        }
    }
}

#[test]
#[ignore = "needs Slurm"]
fn a_job_array_and_its_merge_give_the_standings_of_one_machine() {
    let (cluster, folder) = (Cluster::start(), Folder::new());
    let flags = format!("{FIELD} --repeats 2 --memory 300MiB");
    let mut submit = cluster.command(project("scripts/slurm-tournament.sh"));
    // The real binary, behind a note of the memory that Slurm gave the job.
    let noting =
        format!("#!/bin/sh\necho \"given $SLURM_MEM_PER_NODE MiB\"\nexec '{MAZEREF}' \"$@\"");
    let noting = folder.write("noting", noting);
    fs::set_permissions(&noting, fs::Permissions::from_mode(0o755)).unwrap();
    submit
        .args(["3", "spread"])
        .args(flags.split_whitespace())
        .env("MAZEREF", noting);
    let merge_job = Ran::from(submit.current_dir(folder.root()).output().unwrap())
        .exits(0)
        .stdout;

    let mut wait = cluster.command("timeout");
    wait.args([
        "180",
        "sbatch",
        "--wait",
        "--output=/dev/null",
        "--wrap=true",
    ]);
    wait.arg(format!("--dependency=afterany:{}", merge_job.trim()));
    Ran::from(wait.current_dir(folder.root()).output().unwrap()).exits(0);

    assert!(
        folder
            .read("spread/logs/shard-1.log")
            .contains("given 812 MiB")
    );
    assert!(folder.read("spread/logs/merge.log").contains("flood-fill"));
    mazeref(&folder, &format!("tournament {flags} --out whole")).exits(0);
    assert_eq!(
        everything(&folder, "spread/merged"),
        everything(&folder, "whole")
    );
}

#[test]
fn the_merge_job_replaces_earlier_results_only_with_whole_ones() {
    let folder = class();
    let play = |shard, repeats| {
        let flags = format!("--repeats {repeats} --shard {shard}/2 --out out/shards/{shard}");
        tournament(&folder, &format!("--bots entries --mazes secret {flags}")).exits(0);
    };
    let merge = || {
        let mut job = Command::new(project("scripts/slurm-tournament.sh"));
        job.args(["--merge", "out"]).env("MAZEREF", MAZEREF);
        Ran::from(job.current_dir(folder.root()).output().unwrap())
    };
    play(1, 4);
    merge().exits(2).says("now in out/merged");
    play(2, 4);
    merge().exits(0);
    let earlier = everything(&folder, "out/merged");

    play(1, 5);
    folder.write("out/shards/2/tournament.sqlite", "");
    merge().exits(2).says("still holds the earlier results");
    assert_eq!(everything(&folder, "out/merged"), earlier);
    play(2, 5);
    merge().exits(0);
    mazeref(&folder, "standings out/merged").prints("10/10");
}
