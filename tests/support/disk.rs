//! A disk that is soon full.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use super::{Folder, MAZEREF};

/// A disk of 8 MiB on the folder `small`, in a mount namespace that lasts as long as its holder.
pub(crate) struct Disk<'a> {
    pub(crate) folder: &'a Folder,
    holder: Child,
}

impl<'a> Disk<'a> {
    pub(crate) fn new(folder: &'a Folder) -> Self {
        let script = "mkdir small && mount -t tmpfs -o size=8m none small && echo up && read -r _";
        let mut unshare = Command::new("unshare");
        unshare.args(["--map-root-user", "--mount", "sh", "-c", script]);
        unshare.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut holder = unshare.current_dir(folder.root()).spawn().unwrap();
        let mut said = BufReader::new(holder.stdout.take().unwrap()).lines();
        let disk = Self { folder, holder };
        assert_eq!(said.next().unwrap().unwrap(), "up");
        disk
    }

    /// A script that sees the disk, with mazeref for `$0`.
    pub(crate) fn command(&self, script: &str) -> Command {
        let mut enter = Command::new("nsenter");
        enter.arg(format!("--target={}", self.holder.id()));
        enter.args(["--user", "--preserve-credentials", "--mount", "--wd"]);
        enter.args(["sh", "-c", script, MAZEREF]);
        enter.env("XDG_CACHE_HOME", self.folder.path(".cache"));
        enter
    }

    /// Where the test itself can reach a file on the disk.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        format!("/proc/{}/cwd/small/{name}", self.holder.id()).into()
    }
}

impl Drop for Disk<'_> {
    fn drop(&mut self) {
        // This closes its stdin first.
        self.holder.wait().unwrap();
    }
}
