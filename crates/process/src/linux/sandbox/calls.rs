//! The system calls whose fate does not depend on their arguments. `policy` adds those whose fate does.
//!
//! A call that is not listed fails with ENOSYS, as on a kernel that lacks it, and programs fall back on older ones.
//! That covers io_uring, keyrings, System V IPC, message queues, mounts, BPF, inotify, `memfd_create` (which hides
//! memory from the limit), `clone3` and `openat2` (whose flags a filter cannot see), `mincore`, `cachestat` and
//! `readahead` (which could carry notes in the page cache), x32, and whatever Linux gains next.

use libc::*;

/// Calls that touch only the caller, or that Landlock checks.
#[rustfmt::skip]
pub(super) const HARMLESS: &[c_long] = &[
    // Descriptors.
    SYS_read, SYS_readv, SYS_pread64, SYS_preadv, SYS_write, SYS_writev, SYS_pwrite64, SYS_pwritev,
    SYS_pwritev2, SYS_lseek, SYS_close, SYS_close_range, SYS_dup, SYS_dup3, SYS_pipe2, SYS_sendfile, SYS_splice,
    SYS_tee, SYS_copy_file_range, SYS_fsync, SYS_fdatasync, SYS_ftruncate, SYS_flock,
    // Paths.
    SYS_fstat, SYS_newfstatat, SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_faccessat2, SYS_getdents64,
    SYS_getcwd, SYS_chdir, SYS_fchdir, SYS_readlinkat, SYS_mkdirat, SYS_unlinkat, SYS_renameat2,
    SYS_linkat, SYS_symlinkat, SYS_umask, RENAMEAT,
    // Waiting, and the time.
    SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_epoll_pwait2, SYS_eventfd2,
    SYS_futex, SYS_nanosleep, SYS_clock_nanosleep, SYS_clock_gettime, SYS_clock_getres, SYS_gettimeofday, SYS_times,
    SYS_getitimer, SYS_setitimer, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime, SYS_timer_getoverrun,
    SYS_timer_delete, SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_restart_syscall,
    // Sockets, which can lead only to the tree itself.
    SYS_sendto, SYS_recvfrom, SYS_sendmsg, SYS_recvmsg, SYS_sendmmsg, SYS_recvmmsg, SYS_shutdown, SYS_getsockname,
    SYS_getpeername, SYS_getsockopt, SYS_setsockopt, SYS_accept, SYS_accept4,
    // Memory.
    SYS_brk, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_msync, SYS_mlock, SYS_munlock, SYS_membarrier,
    SYS_pkey_alloc, SYS_pkey_free, SYS_pkey_mprotect,
    // Processes and threads.
    SYS_execve, SYS_execveat, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_pidfd_open, SYS_set_tid_address,
    SYS_set_robust_list, SYS_rseq, SYS_sched_yield,
    // Receiving signals.
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigtimedwait, SYS_rt_sigsuspend,
    SYS_sigaltstack, SYS_signalfd4,
    // Questions.
    SYS_getpid, SYS_getppid, SYS_gettid, SYS_getpgid, SYS_getsid, SYS_getuid, SYS_geteuid, SYS_getgid, SYS_getegid,
    SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget, SYS_getrusage, SYS_getpriority, SYS_getcpu, SYS_uname,
    SYS_getrandom, SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler,
    SYS_sched_get_priority_min, SYS_sched_get_priority_max,
    // Without capabilities these change nothing, but `make` and `posix_spawn` insist on them.
    SYS_setuid, SYS_setgid, SYS_setreuid, SYS_setregid, SYS_setresuid, SYS_setresgid,
];

#[cfg(target_arch = "x86_64")]
pub(super) mod arch {
    use libc::*;

    /// The kernel's name for this architecture.
    pub(crate) const AUDIT: u32 = 0xc000_003e;
    pub(crate) const RENAMEAT: c_long = SYS_renameat;
    pub(crate) const FADVISE: c_long = SYS_fadvise64;
    /// The calls with which the C library names and removes a semaphore.
    pub(crate) const LINKS: &[c_long] = &[SYS_link, SYS_unlink];
    /// The older forms of calls, which later architectures do without.
    #[rustfmt::skip]
    pub(crate) const HARMLESS: &[c_long] = &[
        SYS_stat, SYS_lstat, SYS_access, SYS_getdents, SYS_readlink, SYS_mkdir, SYS_rmdir,
        SYS_rename, SYS_symlink, SYS_dup2, SYS_pipe, SYS_poll, SYS_select, SYS_epoll_create,
        SYS_epoll_wait, SYS_eventfd, SYS_signalfd, SYS_pause, SYS_alarm, SYS_time, SYS_fork, SYS_vfork, SYS_getpgrp,
        SYS_getrlimit, SYS_setrlimit, SYS_arch_prctl,
    ];
    pub(crate) const ASKED: &[c_long] = &[SYS_chmod];
    pub(crate) const DENIED: &[c_long] =
        &[SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat];
    pub(crate) const CREAT: Option<c_long> = Some(SYS_creat);
    /// Each call that opens a file, and which of its arguments holds the flags. The next holds the mode.
    pub(crate) const OPENS: &[(c_long, u8)] = &[(SYS_open, 1), (SYS_openat, 2)];
}

#[cfg(target_arch = "aarch64")]
pub(super) mod arch {
    use libc::*;

    pub(crate) const AUDIT: u32 = 0xc000_00b7;
    pub(crate) const RENAMEAT: c_long = 38;
    pub(crate) const FADVISE: c_long = 223;
    pub(crate) const LINKS: &[c_long] = &[SYS_linkat, SYS_unlinkat];
    /// `getrlimit` and `setrlimit`.
    pub(crate) const HARMLESS: &[c_long] = &[163, 164];
    pub(crate) const ASKED: &[c_long] = &[];
    pub(crate) const DENIED: &[c_long] = &[];
    pub(crate) const CREAT: Option<c_long> = None;
    pub(crate) const OPENS: &[(c_long, u8)] = &[(SYS_openat, 2)];
}

use arch::RENAMEAT;

/// Calls that are denied in so many words, for the sake of the error message.
#[rustfmt::skip]
pub(super) const DENIED: &[c_long] = &[
    SYS_setsid, SYS_setpgid, SYS_unshare, SYS_setns, SYS_ptrace,
    SYS_process_vm_readv, SYS_process_vm_writev, SYS_sched_setaffinity, SYS_sched_setscheduler, SYS_sched_setparam,
    SYS_sched_setattr, SYS_ioprio_set, SYS_fchown, SYS_fchownat,
];

/// Programs that copy files carry on if the file system seems to have no extended attributes.
#[rustfmt::skip]
pub(super) const ATTRIBUTES: &[c_long] = &[
    SYS_getxattr, SYS_lgetxattr, SYS_fgetxattr, SYS_listxattr, SYS_llistxattr, SYS_flistxattr, SYS_setxattr,
    SYS_lsetxattr, SYS_fsetxattr, SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr,
    // And likewise if it cannot reserve space.
    SYS_fallocate,
];

pub(super) const ASKED: &[c_long] = &[SYS_fchmod, SYS_fchmodat, SYS_utimensat];

/// The calls that send a signal to the process or thread in their first argument.
pub(super) const SIGNALS: [c_long; 5] = [
    SYS_kill,
    SYS_tkill,
    SYS_tgkill,
    SYS_rt_sigqueueinfo,
    SYS_rt_tgsigqueueinfo,
];
