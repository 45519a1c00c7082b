//! From the keeper's `fork` to the child's `exec`.

use std::convert::Infallible;
use std::ffi::{CString, OsStr, c_char, c_void};
use std::mem::MaybeUninit;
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

/// For a child that shares the keeper's memory.
const STACK_BYTES: usize = 256 << 10;

/// A child that has got to its `exec`, or has failed.
pub(super) struct Newborn {
    pub(super) pid: i32,
    /// The descriptor for its broker, if it has one.
    pub(super) listener: Option<OwnedFd>,
    /// Must stay open for as long as it lives.
    _held: Vec<OwnedFd>,
}

/// The child calls `announce` first of all. Once it runs its program it may stop or kill the keeper, so the referee
/// must have heard of it by then.
pub(super) fn spawn(
    plan: &Plan,
    enclosure: Option<&Enclosure<'_>>,
    fds: Vec<OwnedFd>,
    announce: impl Fn(i32) -> io::Result<()>,
) -> io::Result<Newborn> {
    let [stdin, stdout, stderr, report] = fds
        .try_into()
        .map_err(|_| io::Error::from_raw_os_error(libc::EMFILE))?;
    let (stdio, report) = ([stdin, stdout, stderr], UnixStream::from(report));
    let (gate, their_gate) = UnixStream::pair()?;
    let (keeper, image) = (getpid(), Image::of(plan, enclosure));
    let hand_over = |held: &[OwnedFd], listener: Option<OwnedFd>| {
        let fds: Vec<_> = held.iter().chain(&listener).map(AsFd::as_fd).collect();
        wire::send(&their_gate, &listener.is_some(), &fds)
    };
    let prepare = || {
        announce(getpid().as_raw_pid())?;
        detach(&stdio, keeper)?;
        enclosure.map_or(Ok(()), |enclosure| enclosure.enter(hand_over))
    };
    let child = || {
        let failure = match prepare().map(|()| exec(plan, enclosure, image.as_ref())) {
            Ok(Err(error)) => Failure::Exec(error.raw_os_error().unwrap_or(libc::EINVAL)),
            Err(error) => error.into(),
        };
        let _ = wire::send(&report, &failure, &[]);
    };
    let pid = start(&child, enclosure.is_some_and(Enclosure::may_share_memory))?;
    drop((stdio, report, their_gate));
    let (has_listener, mut held) = wire::receive(&gate).unwrap_or_default();
    Ok(Newborn {
        pid,
        listener: held.pop_if(|_| has_listener),
        _held: held,
    })
}

/// Runs `child` in a new process, which ends if it returns.
///
/// Sharing our memory saves copying it. We are then stopped until the child's `exec`, and whatever it has allocated at
/// that moment is lost to us for good.
fn start<F: Fn()>(child: &F, shares_memory: bool) -> io::Result<i32> {
    extern "C" fn run<F: Fn()>(child: *mut c_void) -> i32 {
        // SAFETY: it is the reference that `start` was given, and `_exit` has no precondition.
        unsafe {
            (*child.cast::<F>())();
            libc::_exit(127)
        }
    }
    let child = ptr::from_ref(child).cast_mut().cast();
    if !shares_memory {
        // SAFETY: the keeper has one thread, so the child may do all that it could.
        let pid = check(unsafe { libc::fork() })?;
        return Ok(if pid == 0 { run::<F>(child) } else { pid });
    }
    let mut stack = [MaybeUninit::<u128>::uninit(); STACK_BYTES / size_of::<u128>()];
    let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
    // SAFETY: our one thread, which has no signal handler, waits until the child is done with the stack and the heap.
    check(unsafe { libc::clone(run::<F>, stack.as_mut_ptr_range().end.cast(), flags, child) })
}

/// The arguments of `execve`.
struct Image {
    program: CString,
    /// Point into the strings.
    pointers: [Vec<*const c_char>; 2],
    _strings: [Vec<CString>; 2],
}

impl Image {
    /// `None` if a word has a zero byte in it.
    fn of(plan: &Plan, enclosure: Option<&Enclosure<'_>>) -> Option<Self> {
        let mut env = plan.env.clone();
        if let Some(enclosure) = enclosure {
            tell_scratch(&mut env, enclosure.scratch());
        }
        let args = plan.args.iter().map(|arg| c_string(&[arg]));
        let env = env
            .iter()
            .map(|(name, value)| c_string(&[name, OsStr::new("="), value]));
        let strings: [Vec<_>; 2] = [args.collect::<Option<_>>()?, env.collect::<Option<_>>()?];
        Some(Self {
            program: c_string(&[&plan.program])?,
            pointers: strings.each_ref().map(|strings| pointers(strings)),
            _strings: strings,
        })
    }
}

fn exec(
    plan: &Plan,
    enclosure: Option<&Enclosure<'_>>,
    image: Option<&Image>,
) -> io::Result<Infallible> {
    let dir = Path::new(&plan.dir);
    std::env::set_current_dir(enclosure.map_or(dir.into(), |it| it.home(dir)))?;
    let image = image.ok_or(io::ErrorKind::InvalidInput)?;
    let [argv, envp] = &image.pointers;
    // Unlike `execvp`, this does not hand a file of unknown kind to the shell.
    // SAFETY: both lists end in a null pointer, and their strings outlive the call.
    unsafe { libc::execve(image.program.as_ptr(), argv.as_ptr(), envp.as_ptr()) };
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

fn c_string(parts: &[&OsStr]) -> Option<CString> {
    let parts: Vec<_> = parts.iter().map(|part| part.as_bytes()).collect();
    CString::new(parts.concat()).ok()
}

fn pointers(strings: &[CString]) -> Vec<*const c_char> {
    let pointers = strings.iter().map(|string| string.as_ptr());
    pointers.chain([ptr::null()]).collect()
}
