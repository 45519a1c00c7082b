//! What becomes of each system call that a confined child makes.

use std::collections::BTreeMap;

use libc::*;

use self::Action::{Allow, Ask, Fail, Offer, Pretend};
use super::calls::{ASKED, ATTRIBUTES, DENIED, HARMLESS, SIGNALS, arch};

pub(super) const UNLISTED: Action = Fail(ENOSYS);
const DENY: Action = Fail(EPERM);

/// The versions of Landlock that first check truncation, and signals.
const TRUNCATION_ABI: i32 = 3;
pub(super) const SIGNAL_ABI: i32 = 6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Allow,
    Fail(c_int),
    /// Succeeds, and does nothing.
    Pretend,
    /// The broker decides. Without one, the answer is no.
    Ask,
    /// Harmless in itself, but the broker may have something better to give.
    Offer,
}

/// Passes if the low 32 bits of an argument, masked, are one of the values.
#[derive(Clone, PartialEq)]
pub(super) struct Test {
    pub(super) argument: u8,
    pub(super) mask: u32,
    pub(super) values: Vec<u32>,
}

/// Tests that must all pass, and what happens then.
type Case = (Vec<Test>, Action);

/// The fate of one call. The first case that is met decides it.
#[derive(PartialEq)]
pub(super) struct Rule {
    pub(super) cases: Vec<Case>,
    pub(super) otherwise: Action,
}

impl Rule {
    pub(super) fn always(otherwise: Action) -> Self {
        let cases = Vec::new();
        Self { cases, otherwise }
    }
}

pub(super) struct Policy {
    pub(super) rules: BTreeMap<c_long, Rule>,
}

impl Policy {
    /// The policy for the process `pid`, which leads its group, under this version of Landlock.
    pub(super) fn new(landlock_abi: i32, pid: i32) -> Self {
        let rules = BTreeMap::new();
        let mut policy = Self { rules };
        policy.always(&[HARMLESS, arch::HARMLESS].concat(), Allow);
        policy.always(&[DENIED, arch::DENIED].concat(), DENY);
        policy.always(&[ASKED, arch::ASKED].concat(), Ask);
        policy.always(ATTRIBUTES, Fail(EOPNOTSUPP));
        policy.guard_processes();
        policy.guard_sockets();
        policy.guard_descriptors();
        policy.guard_page_cache();
        policy.guard_files(landlock_abi >= TRUNCATION_ABI);
        policy.guard_signals(landlock_abi >= SIGNAL_ABI, pid);
        policy
    }

    fn guard_processes(&mut self) {
        let namespaces = CLONE_NEWNS
            | CLONE_NEWCGROUP
            | CLONE_NEWUTS
            | CLONE_NEWIPC
            | CLONE_NEWUSER
            | CLONE_NEWPID
            | CLONE_NEWNET;
        self.only(SYS_clone, [masked(0, namespaces, &[0])], DENY);
        self.only(SYS_prlimit64, [is(0, &[0])], DENY);
        let itself = [is(0, &[PRIO_PROCESS as c_int]), is(1, &[0])];
        self.only(SYS_setpriority, itself, DENY);
        let shared = (vec![has(3, MAP_SHARED | MAP_ANONYMOUS)], Ask);
        self.guard(SYS_mmap, [shared], Allow);
        // Runtimes size their heaps by the answer.
        self.always(&[SYS_sysinfo], Offer);
        // Other options hide a process from our measurements, or let it outlive its keeper.
        let options = [
            PR_SET_NAME,
            PR_GET_NAME,
            PR_GET_DUMPABLE,
            PR_GET_NO_NEW_PRIVS,
            PR_CAPBSET_READ,
        ];
        self.only(SYS_prctl, [is(0, &options)], Fail(EINVAL));
    }

    fn guard_sockets(&mut self) {
        // A datagram socket, even one of a pair, can send to any named socket.
        let local = |kinds| [is(0, &[AF_UNIX]), masked(1, 0xf, kinds)];
        self.only(SYS_socketpair, local(&[SOCK_STREAM, SOCK_SEQPACKET]), DENY);
        self.only(SYS_socket, local(&[SOCK_STREAM]), DENY);
        self.always(&[SYS_bind, SYS_connect], Ask);
        // The broker listens as it binds, with a queue of a length that it chooses.
        self.always(&[SYS_listen], Pretend);
    }

    fn guard_descriptors(&mut self) {
        // Other requests can change a file's attributes through a descriptor that is only open for reading.
        let requests = [FIONREAD, FIONBIO, FIOCLEX, FIONCLEX].map(|request| request as c_int);
        self.only(SYS_ioctl, [is(1, &requests)], Fail(ENOTTY));
        // Other commands aim signals at a process, hold up other readers of a file, or grow a pipe.
        #[rustfmt::skip]
        let commands = [
            F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_GETLK, F_SETLK, F_SETLKW, F_OFD_GETLK,
            F_OFD_SETLK, F_OFD_SETLKW, F_GETPIPE_SZ,
        ];
        let direct = (vec![is(1, &[F_SETFL]), has(2, O_DIRECT)], Fail(EINVAL));
        self.guard(SYS_fcntl, [direct, (vec![is(1, &commands)], Allow)], DENY);
    }

    /// Which pages of a file are cached outlasts a match. So a child can neither drop a page, nor turn off reading
    /// ahead, nor ask what is cached. `mincore`, `cachestat` and `readahead` are unlisted, and `O_DIRECT` is refused.
    fn guard_page_cache(&mut self) {
        self.always(&[arch::FADVISE], Pretend);
        // Its flags can read without waiting for the disk, or without leaving the pages cached.
        self.only(SYS_preadv2, [is(5, &[0])], Fail(EOPNOTSUPP));
        #[rustfmt::skip]
        let own_memory = [
            MADV_DONTNEED, MADV_FREE, MADV_REMOVE, MADV_DONTFORK, MADV_DOFORK, MADV_HUGEPAGE, MADV_NOHUGEPAGE,
            MADV_WIPEONFORK, MADV_KEEPONFORK,
        ];
        #[rustfmt::skip]
        let hints = [
            MADV_NORMAL, MADV_RANDOM, MADV_SEQUENTIAL, MADV_WILLNEED, MADV_COLD, MADV_PAGEOUT, MADV_DONTDUMP,
            MADV_DODUMP,
        ];
        let cases = [
            (vec![is(2, &own_memory)], Allow),
            (vec![is(2, &hints)], Pretend),
        ];
        self.guard(SYS_madvise, cases, Fail(EINVAL));
    }

    fn guard_files(&mut self, landlock_checks_truncation: bool) {
        let truncation = if landlock_checks_truncation {
            Allow
        } else {
            DENY
        };
        self.always(&[SYS_truncate], truncation);
        let pipe = masked(2, S_IFMT as c_int, &[S_IFIFO as c_int]);
        self.only(SYS_mknodat, [pipe], DENY);
        // A set-user-ID file would lend our user's rights to anyone else who ran it.
        let [user, group] = [S_ISUID, S_ISGID].map(|bit| bit as c_int);
        if let Some(call) = arch::CREAT {
            self.only(call, [masked(1, user | group, &[0])], DENY);
        }
        for &(call, flags) in arch::OPENS {
            let creation = O_CREAT | O_TMPFILE & !O_DIRECTORY;
            let creates = masked(flags, creation, &[O_CREAT, creation ^ O_CREAT, creation]);
            let lends = masked(flags + 1, user | group, &[user, group, user | group]);
            let mut cases = vec![
                (vec![creates, lends], DENY),
                (vec![has(flags, O_DIRECT)], Fail(EINVAL)),
            ];
            if !landlock_checks_truncation {
                // These two ways of opening truncate without asking for the right to write.
                let ways = [O_TRUNC | O_RDONLY, O_TRUNC | 3];
                cases.push((vec![masked(flags, O_TRUNC | 3, &ways)], DENY));
            }
            // The C library opens its temporary files, semaphores and shared memory in these ways.
            let ways = [O_TMPFILE, O_RDWR | O_EXCL, O_RDWR | O_NOFOLLOW];
            cases.extend(ways.map(|way| (vec![has(flags, way)], Offer)));
            self.guard(call, cases, Allow);
        }
        self.always(arch::LINKS, Offer);
    }

    fn guard_signals(&mut self, landlock_checks: bool, pid: i32) {
        if landlock_checks {
            self.always(&SIGNALS, Allow);
            self.always(&[SYS_pidfd_send_signal], Allow);
        } else {
            // A filter cannot tell the tree's other processes from strangers, so they can be reached only as a group.
            for call in SIGNALS {
                self.only(call, [is(0, &[pid, -pid, 0])], DENY);
            }
        }
    }

    fn always(&mut self, calls: &[c_long], action: Action) {
        let rules = calls.iter().map(|&call| (call, Rule::always(action)));
        self.rules.extend(rules);
    }

    /// Allows a call that passes all the tests.
    fn only(&mut self, call: c_long, tests: impl Into<Vec<Test>>, otherwise: Action) {
        self.guard(call, [(tests.into(), Allow)], otherwise);
    }

    fn guard(&mut self, call: c_long, cases: impl Into<Vec<Case>>, otherwise: Action) {
        let cases = cases.into();
        self.rules.insert(call, Rule { cases, otherwise });
    }
}

fn is(argument: u8, values: &[c_int]) -> Test {
    masked(argument, !0, values)
}

fn has(argument: u8, bits: c_int) -> Test {
    masked(argument, bits, &[bits])
}

fn masked(argument: u8, mask: c_int, values: &[c_int]) -> Test {
    Test {
        argument,
        mask: mask as u32,
        values: values.iter().map(|&value| value as u32).collect(),
    }
}
