//! The system calls that a confined child may make.
//!
//! A call that is not listed fails with ENOSYS, as on a kernel that lacks it, and programs fall back on older ones.
//! That covers io_uring, keyrings, System V IPC, message queues, mounts, BPF, inotify, `memfd_create` and `fallocate`
//! (which hide memory and disk from the limits), `clone3` and `openat2` (whose flags a filter cannot see), x32, and
//! whatever Linux gains next.

#![allow(clippy::wildcard_imports)]

use libc::*;
use seccompiler::SeccompAction::{self, Allow, Errno};

/// Stands for "ask the broker", for which seccompiler has no name.
pub(super) const ASK: SeccompAction = SeccompAction::Trace(0);
pub(super) const UNLISTED: SeccompAction = Errno(ENOSYS as u32);
pub(super) const DENY: SeccompAction = Errno(EPERM as u32);

/// Calls that touch only the caller, or that Landlock checks.
#[rustfmt::skip]
const HARMLESS: &[c_long] = &[
    // Descriptors.
    SYS_read, SYS_readv, SYS_pread64, SYS_preadv, SYS_preadv2, SYS_write, SYS_writev, SYS_pwrite64, SYS_pwritev,
    SYS_pwritev2, SYS_lseek, SYS_close, SYS_close_range, SYS_dup, SYS_dup3, SYS_pipe2, SYS_sendfile, SYS_splice,
    SYS_tee, SYS_copy_file_range, SYS_fsync, SYS_fdatasync, SYS_ftruncate, SYS_flock, SYS_fadvise64,
    // Paths.
    SYS_fstat, SYS_newfstatat, SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_faccessat2, SYS_getdents64,
    SYS_getcwd, SYS_chdir, SYS_fchdir, SYS_readlinkat, SYS_mkdirat, SYS_mknodat, SYS_unlinkat, SYS_renameat2,
    SYS_linkat, SYS_symlinkat, SYS_umask, RENAMEAT,
    // Waiting, and the time.
    SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_epoll_pwait2, SYS_eventfd2,
    SYS_futex, SYS_nanosleep, SYS_clock_nanosleep, SYS_clock_gettime, SYS_clock_getres, SYS_gettimeofday, SYS_times,
    SYS_getitimer, SYS_setitimer, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime, SYS_timer_getoverrun,
    SYS_timer_delete, SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_restart_syscall,
    // Socket pairs.
    SYS_sendto, SYS_recvfrom, SYS_sendmsg, SYS_recvmsg, SYS_sendmmsg, SYS_recvmmsg, SYS_shutdown, SYS_getsockname,
    SYS_getpeername, SYS_getsockopt, SYS_setsockopt,
    // Memory.
    SYS_brk, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_msync, SYS_mlock, SYS_munlock, SYS_membarrier,
    SYS_mincore, SYS_pkey_alloc, SYS_pkey_free, SYS_pkey_mprotect,
    // Processes and threads.
    SYS_execve, SYS_execveat, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_pidfd_open, SYS_set_tid_address,
    SYS_set_robust_list, SYS_rseq, SYS_sched_yield,
    // Receiving signals.
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigtimedwait, SYS_rt_sigsuspend,
    SYS_sigaltstack, SYS_signalfd4,
    // Questions.
    SYS_getpid, SYS_getppid, SYS_gettid, SYS_getpgid, SYS_getsid, SYS_getuid, SYS_geteuid, SYS_getgid, SYS_getegid,
    SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget, SYS_getrusage, SYS_getpriority, SYS_getcpu, SYS_uname,
    SYS_sysinfo, SYS_getrandom, SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler,
    SYS_sched_get_priority_min, SYS_sched_get_priority_max,
    // Without capabilities these change nothing, but `make` and `posix_spawn` insist on them.
    SYS_setuid, SYS_setgid, SYS_setreuid, SYS_setregid, SYS_setresuid, SYS_setresgid,
];

#[cfg(target_arch = "x86_64")]
mod arch {
    use libc::*;

    pub(super) const RENAMEAT: c_long = SYS_renameat;
    /// The older forms of calls, which later architectures do without.
    #[rustfmt::skip]
    pub(super) const HARMLESS: &[c_long] = &[
        SYS_stat, SYS_lstat, SYS_access, SYS_getdents, SYS_readlink, SYS_creat, SYS_mkdir, SYS_mknod, SYS_rmdir,
        SYS_unlink, SYS_rename, SYS_link, SYS_symlink, SYS_dup2, SYS_pipe, SYS_poll, SYS_select, SYS_epoll_create,
        SYS_epoll_wait, SYS_eventfd, SYS_signalfd, SYS_pause, SYS_alarm, SYS_time, SYS_fork, SYS_vfork, SYS_getpgrp,
        SYS_getrlimit, SYS_setrlimit, SYS_arch_prctl,
    ];
    pub(super) const ASKED: &[c_long] = &[SYS_chmod];
    pub(super) const DENIED: &[c_long] =
        &[SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat];
    /// Each call that opens a file, and which of its arguments holds the flags.
    pub(super) const OPENS: &[(c_long, u8)] = &[(SYS_open, 1), (SYS_openat, 2)];
}

#[cfg(target_arch = "aarch64")]
mod arch {
    use libc::*;

    pub(super) const RENAMEAT: c_long = 38;
    /// `getrlimit` and `setrlimit`.
    pub(super) const HARMLESS: &[c_long] = &[163, 164];
    pub(super) const ASKED: &[c_long] = &[];
    pub(super) const DENIED: &[c_long] = &[];
    pub(super) const OPENS: &[(c_long, u8)] = &[(SYS_openat, 2)];
}

use arch::RENAMEAT;

/// Calls that are denied in so many words, for the sake of the error message.
#[rustfmt::skip]
const DENIED: &[c_long] = &[
    SYS_socket, SYS_connect, SYS_bind, SYS_listen, SYS_setsid, SYS_setpgid, SYS_unshare, SYS_setns, SYS_ptrace,
    SYS_process_vm_readv, SYS_process_vm_writev, SYS_sched_setaffinity, SYS_sched_setscheduler, SYS_sched_setparam,
    SYS_sched_setattr, SYS_ioprio_set, SYS_fchown, SYS_fchownat,
];

/// Programs that copy files carry on if the file system seems to have no extended attributes.
#[rustfmt::skip]
const ATTRIBUTES: &[c_long] = &[
    SYS_getxattr, SYS_lgetxattr, SYS_fgetxattr, SYS_listxattr, SYS_llistxattr, SYS_flistxattr, SYS_setxattr,
    SYS_lsetxattr, SYS_fsetxattr, SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr,
    // And likewise if it cannot reserve space.
    SYS_fallocate,
];

const ASKED: &[c_long] = &[SYS_fchmod, SYS_fchmodat, SYS_utimensat];

/// The calls that send a signal to the process or thread in their first argument.
const SIGNALS: [c_long; 5] = [
    SYS_kill,
    SYS_tkill,
    SYS_tgkill,
    SYS_rt_sigqueueinfo,
    SYS_rt_tgsigqueueinfo,
];

/// The versions of Landlock that first check truncation, and signals.
const TRUNCATION_ABI: i32 = 3;
const SIGNAL_ABI: i32 = 6;

/// The low 32 bits of argument `.0`, masked by `.1`, equal `.2`.
pub(super) type Test = (u8, u32, u32);

/// A call whose fate depends on its arguments.
pub(super) struct Guarded {
    pub(super) call: c_long,
    /// Cases, each a list of tests that must all pass.
    pub(super) cases: Vec<Vec<Test>>,
    pub(super) in_any_case: SeccompAction,
    pub(super) otherwise: SeccompAction,
}

pub(super) struct Policy {
    pub(super) plain: Vec<(c_long, SeccompAction)>,
    pub(super) guarded: Vec<Guarded>,
}

impl Policy {
    /// The policy for the process `pid`, which leads its group, under this version of Landlock.
    pub(super) fn new(landlock_abi: i32, pid: i32) -> Self {
        let mut policy = Self {
            plain: Vec::new(),
            guarded: Vec::new(),
        };
        policy.always(&[HARMLESS, arch::HARMLESS].concat(), &Allow);
        policy.always(&[DENIED, arch::DENIED].concat(), &DENY);
        policy.always(&[ASKED, arch::ASKED].concat(), &ASK);
        policy.always(ATTRIBUTES, &Errno(EOPNOTSUPP as u32));
        policy.guard_arguments();
        policy.guard_truncation(landlock_abi >= TRUNCATION_ABI);
        policy.guard_signals(landlock_abi >= SIGNAL_ABI, pid);
        policy
    }

    fn guard_arguments(&mut self) {
        let namespaces = CLONE_NEWNS
            | CLONE_NEWCGROUP
            | CLONE_NEWUTS
            | CLONE_NEWIPC
            | CLONE_NEWUSER
            | CLONE_NEWPID
            | CLONE_NEWNET;
        self.guard(
            SYS_clone,
            vec![vec![(0, namespaces as u32, 0)]],
            Allow,
            DENY,
        );
        // A datagram socket, even one of a pair, can send to any named socket.
        let pair = |kind: c_int| vec![is(0, AF_UNIX), (1, 0xf, kind as u32)];
        self.guard(
            SYS_socketpair,
            vec![pair(SOCK_STREAM), pair(SOCK_SEQPACKET)],
            Allow,
            DENY,
        );
        self.guard(SYS_prlimit64, one_of(0, &[0]), Allow, DENY);
        self.guard(
            SYS_setpriority,
            vec![vec![is(0, PRIO_PROCESS as c_int), is(1, 0)]],
            Allow,
            DENY,
        );
        let shared = (MAP_SHARED | MAP_ANONYMOUS) as u32;
        self.guard(SYS_mmap, vec![vec![(3, shared, shared)]], ASK, Allow);
        // Other requests can change a file's attributes through a descriptor that is only open for reading.
        let requests = [FIONREAD, FIONBIO, FIOCLEX, FIONCLEX].map(|request| request as c_int);
        self.guard(SYS_ioctl, one_of(1, &requests), Allow, Errno(ENOTTY as u32));
        // Other commands aim signals at a process, hold up other readers of a file, or grow a pipe.
        #[rustfmt::skip]
        let commands = [
            F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_GETLK, F_SETLK, F_SETLKW, F_OFD_GETLK,
            F_OFD_SETLK, F_OFD_SETLKW, F_GETPIPE_SZ,
        ];
        self.guard(SYS_fcntl, one_of(1, &commands), Allow, DENY);
        // Other options hide a process from our measurements, or let it outlive its keeper.
        let options = [
            PR_SET_NAME,
            PR_GET_NAME,
            PR_GET_DUMPABLE,
            PR_GET_NO_NEW_PRIVS,
            PR_CAPBSET_READ,
        ];
        self.guard(SYS_prctl, one_of(0, &options), Allow, Errno(EINVAL as u32));
    }

    fn guard_truncation(&mut self, landlock_checks: bool) {
        self.always(
            &[SYS_truncate],
            if landlock_checks { &Allow } else { &DENY },
        );
        for &(call, flags) in arch::OPENS {
            if landlock_checks {
                self.always(&[call], &Allow);
            } else {
                // These two modes truncate without asking for the right to write.
                let unchecked =
                    |mode: c_int| vec![(flags, (O_TRUNC | 3) as u32, (O_TRUNC | mode) as u32)];
                self.guard(call, vec![unchecked(O_RDONLY), unchecked(3)], DENY, Allow);
            }
        }
    }

    fn guard_signals(&mut self, landlock_checks: bool, pid: i32) {
        if landlock_checks {
            self.always(&SIGNALS, &Allow);
            self.always(&[SYS_pidfd_send_signal], &Allow);
        } else {
            // A filter cannot tell the tree's other processes from strangers, so they can be reached only as a group.
            for call in SIGNALS {
                self.guard(call, one_of(0, &[pid, -pid, 0]), Allow, DENY);
            }
        }
    }

    fn always(&mut self, calls: &[c_long], action: &SeccompAction) {
        self.plain
            .extend(calls.iter().map(|&call| (call, action.clone())));
    }

    fn guard(
        &mut self,
        call: c_long,
        cases: Vec<Vec<Test>>,
        in_any_case: SeccompAction,
        otherwise: SeccompAction,
    ) {
        self.guarded.push(Guarded {
            call,
            cases,
            in_any_case,
            otherwise,
        });
    }
}

fn is(argument: u8, value: c_int) -> Test {
    (argument, u32::MAX, value as u32)
}

fn one_of(argument: u8, values: &[c_int]) -> Vec<Vec<Test>> {
    values
        .iter()
        .map(|&value| vec![is(argument, value)])
        .collect()
}
