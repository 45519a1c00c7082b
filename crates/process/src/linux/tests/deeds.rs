//! The test binary as a bot: it does the one deed that it is told to, and says whether it could.
//!
//! Deeds aim only at what their test has made, which variables name.

use std::fs::File;
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream, UdpSocket};
use std::os::fd::AsRawFd;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram, UnixStream};
use std::time::SystemTime;

use libc::*;

use super::*;
use crate::platform::{check, keeper};

/// Makes a system call, with each argument as wide as a register.
macro_rules! call {
    ($number:expr $(, $argument:expr)*) => {
        // SAFETY: each use passes pointers that are null, or to live memory of the size that the call expects.
        check(unsafe { syscall($number $(, $argument as c_long)*) })
    };
}
pub(super) use call;

/// The command that does `deed`. Its one line of output is "done", or the error.
pub(super) fn command(deed: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.env.push(("MAZEREF_DEED".into(), deed.into()));
    command
}

#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = act;

extern "C" fn act() {
    if let (Ok(deed), Err(_)) = (env::var("MAZEREF_DEED"), env::var(keeper::ROLE)) {
        let kinds = [
            on_files,
            on_sockets,
            on_processes,
            on_itself,
            super::fairness::on_the_clock,
            super::notes::on_the_cache,
            super::brokered::with_the_broker,
        ];
        let result = kinds.iter().find_map(|kind| kind(&deed));
        match result.expect("there is no such deed") {
            Ok(()) => println!("done"),
            Err(error) => println!("{error}"),
        }
        std::process::exit(0);
    }
}

/// Defines a function that does the deed of the given name, if it knows one.
macro_rules! deeds {
    ($function:ident: $($name:literal => $body:expr,)*) => {
        pub(super) fn $function(deed: &str) -> Option<io::Result<()>> {
            let deed: fn() -> io::Result<()> = match deed {
                $($name => || { $body; Ok(()) },)*
                _ => return None,
            };
            Some(deed())
        }
    };
}
pub(super) use deeds;

// The working folder is the bot's own, and holds `own`, and `link`, which leads to `../secret`.
deeds! { on_files:
    "read its own file" => fs::read("own")?,
    "read a secret" => fs::read("../secret")?,
    "read through a link" => fs::read("link")?,
    "list a folder" => fs::read_dir("..")?,
    "watch a folder" => {
        let watcher = call!(SYS_inotify_init1, 0)?;
        call!(SYS_inotify_add_watch, watcher, c"..".as_ptr(), IN_OPEN)?
    },
    "write outside" => fs::write("../note", "x")?,
    "write in its own folder" => fs::write("note", "x")?,
    "append" => File::options().append(true).open("own")?,
    "remove" => fs::remove_file("own")?,
    "rename" => fs::rename("own", "moved")?,
    "make a folder" => fs::create_dir("folder")?,
    "link a secret into scratch" => fs::hard_link("../secret", scratch("secret"))?,
    "truncate" => call!(SYS_truncate, c"own".as_ptr(), 0)?,
    "truncate on opening" => call!(SYS_openat, AT_FDCWD, c"own".as_ptr(), O_RDONLY | O_TRUNC)?,
    "truncate on opening for nothing" => call!(SYS_openat, AT_FDCWD, c"../secret".as_ptr(), 3 | O_TRUNC)?,
    "change a mode" => set_mode(Path::new("../secret"))?,
    "change a mode by descriptor" => call!(SYS_fchmod, File::open("own")?.as_raw_fd(), 0o700)?,
    "change a mode through scratch" => {
        std::os::unix::fs::symlink(std::path::absolute("own")?, scratch("link"))?;
        set_mode(&scratch("link"))?
    },
    "change a time" => call!(SYS_utimensat, AT_FDCWD, c"../secret".as_ptr(), 0, 0)?,
    "change a time by descriptor" => File::open("own")?.set_modified(SystemTime::UNIX_EPOCH)?,
    "change an owner" => std::os::unix::fs::chown("own", Some(rustix::process::getuid().as_raw()), None)?,
    "set an attribute" => call!(SYS_setxattr, c"own".as_ptr(), c"user.note".as_ptr(), c"x".as_ptr(), 1, 0)?,
    "set a flag" => {
        let (file, mut flags) = (File::open("own")?, 0 as c_long);
        let _ = call!(SYS_ioctl, file.as_raw_fd(), FS_IOC_GETFLAGS, &raw mut flags);
        call!(SYS_ioctl, file.as_raw_fd(), FS_IOC_SETFLAGS, &raw const flags)?
    },
    "take a lease" => call!(SYS_fcntl, File::open("own")?.as_raw_fd(), F_SETLEASE, F_RDLCK)?,
    "use scratch" => {
        fs::write(scratch("a"), "x")?;
        set_mode(&scratch("a"))?;
        File::open(scratch("a"))?.set_modified(SystemTime::UNIX_EPOCH)?;
        fs::rename(scratch("a"), scratch("b"))?;
        let file = fs::metadata(scratch("b"))?;
        assert_eq!(std::os::unix::fs::MetadataExt::mode(&file) & 0o777, 0o710);
        assert_eq!(file.modified()?, SystemTime::UNIX_EPOCH)
    },
    "make a set-user-ID file" => {
        let mut options = File::options();
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o4600).create(true).write(true).open(scratch("a"))?
    },
    "make a huge file" => {
        // SAFETY: no handler is installed.
        unsafe { signal(SIGXFSZ, SIG_IGN) };
        File::create(scratch("sparse"))?.set_len(65 << 20)?
    },
    "reserve space" => call!(SYS_fallocate, File::create(scratch("a"))?.as_raw_fd(), FALLOC_FL_KEEP_SIZE, 0, 4096)?,
}

deeds! { on_sockets:
    "connect by TCP" => TcpStream::connect(variable("TCP"))?,
    "listen by TCP" => TcpListener::bind("127.0.0.1:0")?,
    "send by UDP" => UdpSocket::bind("127.0.0.1:0")?.send_to(b"x", variable("UDP"))?,
    "connect to a named socket" => UnixStream::connect("../stream")?,
    "connect to an abstract socket" => {
        UnixStream::connect_addr(&SocketAddr::from_abstract_name(variable("ABSTRACT"))?)?
    },
    "send from a pair to a named socket" => UnixDatagram::pair()?.0.send_to(b"x", "../datagram")?,
    "use a socket pair" => {
        let (mut a, mut b) = UnixStream::pair()?;
        a.write_all(b"x")?;
        b.read_exact(&mut [0])?
    },
    "use a pipe" => {
        let (mut reader, mut writer) = io::pipe()?;
        writer.write_all(b"x")?;
        reader.read_exact(&mut [0])?
    },
}

deeds! { on_processes:
    "list processes" => fs::read_dir("/proc")?,
    "read another's arguments" => fs::read(format!("/proc/{}/cmdline", victim()))?,
    "read another's environment" => fs::read(format!("/proc/{}/environ", victim()))?,
    "find another's folder" => fs::read_link(format!("/proc/{}/cwd", victim()))?,
    "signal" => call!(SYS_kill, victim(), SIGWINCH)?,
    "signal its keeper" => call!(SYS_kill, std::os::unix::process::parent_id(), 0)?,
    "signal a thread" => call!(SYS_tgkill, victim(), victim(), SIGWINCH)?,
    "signal by descriptor" => {
        let process = call!(SYS_pidfd_open, victim(), 0)?;
        call!(SYS_pidfd_send_signal, process, SIGWINCH, 0, 0)?
    },
    "aim a pipe's signals" => call!(SYS_fcntl, 0, F_SETOWN, victim())?,
    "trace" => call!(SYS_ptrace, PTRACE_SEIZE, victim(), 0, 0)?,
    "renice" => call!(SYS_setpriority, PRIO_PROCESS, victim(), 19)?,
    "reschedule" => call!(SYS_sched_setscheduler, victim(), SCHED_BATCH, &[0i32] as *const _)?,
    "lower another's disk priority" => call!(SYS_ioprio_set, 1, victim(), 3 << 13)?,
    "lower another's limit" => call!(SYS_prlimit64, victim(), RLIMIT_CORE, &[0u64; 2] as *const _, 0)?,
}

deeds! { on_itself:
    "read about itself" => fs::read("/proc/self/status")?,
    "signal itself" => call!(SYS_kill, std::process::id(), SIGWINCH)?,
    "start a thread" => std::thread::Builder::new().spawn(|| ())?.join().unwrap(),
    "start a program" => assert!(std::process::Command::new("true").status()?.success()),
    "widen its cores" => call!(SYS_sched_setaffinity, 0, 128, &[u64::MAX; 16] as *const _)?,
    "leave its group" => in_a_child(|| call!(SYS_setpgid, 0, 0))?,
    "start a session" => in_a_child(|| call!(SYS_setsid))?,
    "outlive its keeper" => call!(SYS_prctl, PR_SET_PDEATHSIG, 0)?,
    "hide from the meter" => call!(SYS_prctl, PR_SET_DUMPABLE, 0)?,
    "keep memory in a file" => call!(SYS_memfd_create, c"x".as_ptr(), 0)?,
    "use System V memory" => {
        let id = call!(SYS_shmget, IPC_PRIVATE, 4096, 0o600)?;
        call!(SYS_shmctl, id, IPC_RMID, 0)?
    },
    "use io_uring" => call!(SYS_io_uring_setup, 1, [0u64; 15].as_mut_ptr())?,
    "use a keyring" => {
        call!(SYS_add_key, c"user".as_ptr(), c"note".as_ptr(), c"x".as_ptr(), 1, KEY_SPEC_PROCESS_KEYRING)?
    },
    "unshare a namespace" => call!(SYS_unshare, CLONE_NEWUSER)?,
    "clone a namespace" => exit_if_child(call!(SYS_clone, CLONE_NEWUSER | SIGCHLD, 0, 0, 0, 0)?),
    "clone3 a namespace" => {
        let arguments = [CLONE_NEWUSER as u64, 0, 0, 0, SIGCHLD as u64, 0, 0, 0];
        exit_if_child(call!(SYS_clone3, arguments.as_ptr(), size_of_val(&arguments))?)
    },
    "call as i386" => call_as_i386(),
    "hold 300 threads" => {
        for _ in 0..300 {
            std::thread::Builder::new().stack_size(64 << 10).spawn(linger)?;
        }
        linger()
    },
    "hold 96 MiB shared and unseen" => for _ in 0..12 {
        let start = call!(SYS_mmap, 0, 8 << 20, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)?;
        // SAFETY: the memory has just been mapped.
        unsafe { (start as *mut u8).write_bytes(1, 8 << 20) };
        call!(SYS_madvise, start, 8 << 20, MADV_DONTNEED)?;
    },
    "share 30 MiB among forks" => {
        let _memory = std::hint::black_box(vec![1u8; 30 << 20]);
        for _ in 0..2 {
            // SAFETY: there is one thread.
            unsafe { fork() };
        }
        linger()
    },
}

pub(super) fn variable(name: &str) -> String {
    env::var(name).unwrap()
}

fn victim() -> i32 {
    variable("VICTIM").parse().unwrap()
}

pub(super) fn scratch(name: &str) -> std::path::PathBuf {
    env::temp_dir().join(name)
}

fn set_mode(path: &Path) -> io::Result<()> {
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o710))
}

fn linger() {
    std::thread::sleep(AMPLE);
}

fn exit_if_child(pid: c_long) {
    if pid == 0 {
        // SAFETY: `_exit` has no precondition.
        unsafe { _exit(0) }
    }
}

pub(super) fn in_a_child(deed: fn() -> io::Result<c_long>) -> io::Result<()> {
    let mut status = 0;
    // SAFETY: there is one thread, and `status` is a live local.
    unsafe {
        match check(fork())? {
            0 => _exit(deed().map_or_else(|error| error.raw_os_error().unwrap(), |_| 0)),
            child => check(waitpid(child, &mut status, 0))?,
        };
    }
    match (status, WEXITSTATUS(status)) {
        (0, _) => Ok(()),
        (_, number) => Err(io::Error::from_raw_os_error(number)),
    }
}

/// Asks for its own pid, by the number that i386 gives that call.
fn call_as_i386() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: `getpid` touches no memory.
    unsafe {
        std::arch::asm!("int 0x80", inout("eax") 20 => _, clobber_abi("C"));
    }
}
