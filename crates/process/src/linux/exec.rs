//! From the keeper's `fork` to the child's `exec`.

use std::convert::Infallible;
use std::ffi::{CString, OsStr, c_char};
use std::net::Shutdown;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::{io, ptr};

use rustix::process::{Pid, Signal, getpid, getppid, set_parent_process_death_signal, setpgid};
use rustix::stdio::{dup2_stderr, dup2_stdin, dup2_stdout};

use super::check;
use super::sandbox::Enclosure;
use super::wire::{self, Failure, Plan};
use crate::runtimes::{Environment, JAVA, variable};

/// A child that waits to be released. Once it runs it may stop or kill the keeper, so the referee must have heard of
/// it by then.
pub(super) struct Newborn {
    pub(super) pid: i32,
    gate: UnixStream,
}

impl Newborn {
    /// Lets the child go on to its `exec`. Returns the descriptor for its broker, if it has one.
    pub(super) fn release(&self) -> Option<OwnedFd> {
        self.gate.shutdown(Shutdown::Write).ok()?;
        wire::receive::<()>(&self.gate).ok()?.1.pop()
    }
}

pub(super) fn fork(
    plan: &Plan,
    enclosure: Option<&Enclosure<'_>>,
    fds: Vec<OwnedFd>,
) -> io::Result<Newborn> {
    let [stdin, stdout, stderr, report] = fds
        .try_into()
        .map_err(|_| io::Error::from_raw_os_error(libc::EMFILE))?;
    let (gate, their_gate) = UnixStream::pair()?;
    let keeper = getpid();
    // SAFETY: the keeper has one thread, so the child may do all that it could.
    let pid = check(unsafe { libc::fork() })?;
    if pid != 0 {
        return Ok(Newborn { pid, gate });
    }
    drop(gate);
    let _ = wire::receive::<()>(&their_gate);
    let hand_over = |listener: Option<OwnedFd>| {
        wire::send(
            &their_gate,
            &(),
            listener.as_ref().map(AsFd::as_fd).as_slice(),
        )
    };
    let ready = detach(&[stdin, stdout, stderr], keeper).and_then(|()| match enclosure {
        Some(enclosure) => enclosure.enter(hand_over),
        None => hand_over(None),
    });
    let failure = match ready.map(|()| exec(plan, enclosure)) {
        Ok(Err(error)) => Failure::Exec(error.raw_os_error().unwrap_or(libc::EINVAL)),
        Err(error) => error.into(),
    };
    let _ = wire::send(&report.into(), &failure, &[]);
    // SAFETY: `_exit` has no precondition.
    unsafe { libc::_exit(127) }
}

fn exec(plan: &Plan, enclosure: Option<&Enclosure<'_>>) -> io::Result<Infallible> {
    let dir = Path::new(&plan.dir);
    std::env::set_current_dir(enclosure.map_or(dir.into(), |it| it.home(dir)))?;
    let program = c_string(&[&plan.program])?;
    let args = plan.args.iter().map(|arg| c_string(&[arg]));
    let args: Vec<_> = args.collect::<Result<_, _>>()?;
    let mut env = plan.env.clone();
    if let Some(enclosure) = enclosure {
        tell_scratch(&mut env, enclosure.scratch());
    }
    let env = env
        .iter()
        .map(|(name, value)| c_string(&[name, OsStr::new("="), value]));
    let env: Vec<_> = env.collect::<Result<_, _>>()?;
    let (argv, envp) = (pointers(&args), pointers(&env));
    // Unlike `execvp`, this does not hand a file of unknown kind to the shell.
    // SAFETY: both lists end in a null pointer, and their strings outlive the call.
    unsafe { libc::execve(program.as_ptr(), argv.as_ptr(), envp.as_ptr()) };
    Err(io::Error::last_os_error())
}

/// Names a confined tree's scratch folder as its home and its place for temporary files.
fn tell_scratch(environment: &mut Environment, scratch: &Path) {
    for name in ["HOME", "TMPDIR"] {
        let value = variable(environment, name);
        if value.is_empty() {
            value.push(scratch);
        }
    }
    // Java ignores both, and looks for its user in `/etc/passwd`.
    let java = variable(environment, JAVA);
    java.push(" -Duser.name=bot");
    let has_quote = scratch.as_os_str().as_encoded_bytes().contains(&b'"');
    let quote = OsStr::new(if has_quote { "'" } else { "\"" });
    for property in [" -Duser.home=", " -Djava.io.tmpdir="] {
        java.extend([OsStr::new(property), quote, scratch.as_os_str(), quote]);
    }
}

/// Gives up what the child has of the keeper: its group, its stdio and its blocked signals.
fn detach([stdin, stdout, stderr]: &[OwnedFd; 3], keeper: Pid) -> io::Result<()> {
    setpgid(None, None)?;
    // In case the keeper is killed along with the referee.
    set_parent_process_death_signal(Some(Signal::KILL))?;
    if getppid() != Some(keeper) {
        return Err(io::ErrorKind::NotConnected.into());
    }
    dup2_stdin(stdin)?;
    dup2_stdout(stdout)?;
    dup2_stderr(stderr)?;
    // SAFETY: the pointers are to a live local.
    unsafe {
        let mut none = std::mem::zeroed();
        libc::sigemptyset(&mut none);
        check(libc::sigprocmask(libc::SIG_SETMASK, &none, ptr::null_mut()))?;
    }
    Ok(())
}

fn c_string(parts: &[&OsStr]) -> io::Result<CString> {
    let parts: Vec<_> = parts.iter().map(|part| part.as_bytes()).collect();
    Ok(CString::new(parts.concat())?)
}

fn pointers(strings: &[CString]) -> Vec<*const c_char> {
    let pointers = strings.iter().map(|string| string.as_ptr());
    pointers.chain([ptr::null()]).collect()
}
