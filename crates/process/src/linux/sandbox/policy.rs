//! What becomes of each system call that a confined child makes.

use libc::*;
use seccompiler::SeccompAction::{self, Allow, Errno};

use super::calls::{ASKED, ATTRIBUTES, DENIED, HARMLESS, SIGNALS, arch};

/// Stands for "ask the broker", for which seccompiler has no name.
pub(super) const ASK: SeccompAction = SeccompAction::Trace(0);
pub(super) const UNLISTED: SeccompAction = Errno(ENOSYS as u32);
pub(super) const DENY: SeccompAction = Errno(EPERM as u32);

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
        policy.guard_files(landlock_abi >= TRUNCATION_ABI);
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

    fn guard_files(&mut self, landlock_checks_truncation: bool) {
        let truncation = if landlock_checks_truncation {
            Allow
        } else {
            DENY
        };
        self.always(&[SYS_truncate], &truncation);
        self.guard(SYS_mknodat, vec![vec![(2, S_IFMT, S_IFIFO)]], Allow, DENY);
        // A set-user-ID file would lend our user's rights to anyone else who ran it.
        if let Some(call) = arch::CREAT {
            self.guard(call, vec![vec![(1, S_ISUID | S_ISGID, 0)]], Allow, DENY);
        }
        for &(call, flags) in arch::OPENS {
            let mut cases = Vec::new();
            for creation in [O_CREAT as u32, O_TMPFILE as u32] {
                let with = |bit| vec![(flags, creation, creation), (flags + 1, bit, bit)];
                cases.extend([S_ISUID, S_ISGID].map(with));
            }
            if !landlock_checks_truncation {
                // These two ways of opening truncate without asking for the right to write.
                let way = |way: c_int| vec![(flags, (O_TRUNC | 3) as u32, (O_TRUNC | way) as u32)];
                cases.extend([O_RDONLY, 3].map(way));
            }
            self.guard(call, cases, DENY, Allow);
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
