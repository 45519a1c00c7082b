//! A tree as a process group. A process that leaves the group is out of reach.

use std::io;
use std::process::{ExitStatus, Stdio};
use std::sync::Mutex;

use tokio::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};

use super::Memory;

/// Waits on a pipe that closes when we die, and then kills its own group. Its first line says that
/// a child's `kill 0` can no longer end it.
const GUARD: &str = "trap '' HUP INT QUIT TERM; echo; read -r _; kill -s KILL 0";

/// macOS makes a pipe and marks it as not inherited in two steps, and another child could be born between them.
static SPAWNING: Mutex<()> = Mutex::new(());

pub(super) struct Family {
    first: Child,
    guard: Guard,
}

/// A shell that leads the group. Until it is reaped, no other group can have that number.
struct Guard(std::process::Child);

impl Family {
    pub(super) fn spawn(mut command: Command) -> io::Result<Self> {
        let _alone = SPAWNING.lock();
        let guard = Guard::spawn()?;
        // SAFETY: `heed_interrupts` makes only calls that are safe after a fork.
        let command = unsafe { command.pre_exec(heed_interrupts) };
        let first = command.process_group(guard.group()).spawn()?;
        Ok(Self { first, guard })
    }

    pub(super) fn pipes(&mut self) -> Option<(ChildStdin, ChildStdout, ChildStderr)> {
        let first = &mut self.first;
        Some((
            first.stdin.take()?,
            first.stdout.take()?,
            first.stderr.take()?,
        ))
    }

    /// Waits for the first process.
    pub(super) async fn wait(&mut self) -> io::Result<ExitStatus> {
        self.first.wait().await
    }

    pub(super) fn kill(&mut self) {
        self.guard.kill_group();
        // It may have left the group.
        let _ = self.first.start_kill();
    }

    pub(super) fn interrupt(&self) {
        if let Some(id) = self.first.id() {
            // SAFETY: `kill` takes no pointer.
            unsafe { libc::kill(id.cast_signed(), libc::SIGINT) };
        }
    }

    pub(super) fn memory(&self) -> Vec<Memory> {
        let group = self.guard.group();
        let first = self.first.id().map(u32::cast_signed);
        let others = members(group).into_iter();
        let others = others.filter(|&id| id != group && Some(id) != first);
        others.chain(first).filter_map(memory).collect()
    }

    /// Unknown: the figure goes when the process is reaped.
    pub(super) fn first_peak(&self) -> u64 {
        0
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        self.kill();
    }
}

impl Guard {
    fn spawn() -> io::Result<Self> {
        use std::io::Read;
        use std::os::unix::process::CommandExt;

        let mut shell = std::process::Command::new("/bin/sh");
        shell.args(["-c", GUARD]).env_clear().current_dir("/");
        shell.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut guard = Self(shell.stderr(Stdio::null()).process_group(0).spawn()?);
        let mut said = guard.0.stdout.take().expect("it is piped");
        said.read_exact(&mut [0])?;
        Ok(guard)
    }

    fn group(&self) -> i32 {
        self.0.id().cast_signed()
    }

    fn kill_group(&self) {
        // SAFETY: `killpg` takes no pointer.
        unsafe { libc::killpg(self.group(), libc::SIGKILL) };
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.kill_group();
        let _ = self.0.wait();
    }
}

/// A shell starts its background jobs with SIGINT ignored, which their children would inherit.
fn heed_interrupts() -> io::Result<()> {
    // SAFETY: the pointers are to a live local, and no handler is installed.
    unsafe {
        let mut none = std::mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::sigprocmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
        libc::signal(libc::SIGINT, libc::SIG_DFL);
    }
    Ok(())
}

#[cfg(target_os = "macos")]
fn members(group: i32) -> Vec<i32> {
    let mut ids = vec![0; 4096];
    let bytes = size_of_val(&ids[..]) as i32;
    // SAFETY: the buffer has that many bytes.
    unsafe { libc::proc_listpgrppids(group, ids.as_mut_ptr().cast(), bytes) };
    ids.retain(|&id| id > 0);
    ids
}

/// The footprint is what Activity Monitor shows. Unlike the resident size, it leaves out the system's libraries.
#[cfg(target_os = "macos")]
fn memory(id: i32) -> Option<Memory> {
    // SAFETY: zeroes are a valid `rusage_info_v4`, which is what this flavour fills.
    let mut usage: libc::rusage_info_v4 = unsafe { std::mem::zeroed() };
    // SAFETY: as above. Despite its type, the last argument is the address of the structure.
    let status =
        unsafe { libc::proc_pid_rusage(id, libc::RUSAGE_INFO_V4, (&raw mut usage).cast()) };
    (status == 0).then_some(Memory {
        now: usage.ri_phys_footprint,
        peak: usage.ri_lifetime_max_phys_footprint,
    })
}

/// Where there is no `/proc` like Linux's, nothing is measured.
#[cfg(not(target_os = "macos"))]
fn members(group: i32) -> Vec<i32> {
    let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    let ids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    // SAFETY: `getpgid` takes no pointer.
    ids.filter(|&id| unsafe { libc::getpgid(id) } == group)
        .collect()
}

#[cfg(not(target_os = "macos"))]
fn memory(id: i32) -> Option<Memory> {
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    let bytes = |name| {
        let kib = status.split_once(name)?.1.split_whitespace().next()?;
        Some(kib.parse::<u64>().ok()? << 10)
    };
    let (now, peak) = (bytes("\nVmRSS:")?, bytes("\nVmHWM:")?);
    Some(Memory { now, peak })
}

#[cfg(test)]
mod tests {
    use tokio::io::AsyncReadExt;

    use super::*;

    #[tokio::test]
    async fn the_group_dies_when_our_end_of_the_pipe_closes() {
        let mut command = Command::new("sh");
        let script = "trap '' TERM; kill 0; (sleep 30; echo survived) & echo; wait";
        command.args(["-c", script]).stdout(Stdio::piped());
        let mut family = Family::spawn(command).unwrap();
        let mut stdout = family.first.stdout.take().unwrap();
        stdout.read_u8().await.unwrap();
        // Our death would do just this.
        drop(family.guard.0.stdin.take());
        assert_eq!(stdout.read_to_end(&mut Vec::new()).await.unwrap(), 0);
    }
}
