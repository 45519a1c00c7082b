//! Compiles the policy on system calls into one seccomp filter, and installs it.

use std::collections::BTreeMap;
use std::io;
use std::os::fd::{FromRawFd, OwnedFd};

use seccompiler::{
    BackendError, BpfProgram, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter,
    SeccompRule, sock_filter,
};

use super::policy::{ASK, DENY, Guarded, Policy, Test, UNLISTED};
use crate::platform::check;

const RETURN: u16 = (libc::BPF_RET | libc::BPF_K) as u16;
const JUMP_IF_GREATER: u16 = (libc::BPF_JMP | libc::BPF_JGT | libc::BPF_K) as u16;

/// Fails unless the kernel has the filters that we need.
pub(super) fn probe() -> io::Result<()> {
    let action = libc::SECCOMP_RET_USER_NOTIF;
    // SAFETY: the pointer is to a live local of the type that this operation reads.
    let found = unsafe {
        libc::syscall(
            libc::SYS_seccomp,
            libc::SECCOMP_GET_ACTION_AVAIL,
            0,
            &action,
        )
    };
    check(found).map(drop)
}

/// Filters the calling process. Returns the descriptor on which its questions for the broker arrive.
pub(super) fn install(landlock_abi: i32) -> io::Result<Option<OwnedFd>> {
    let policy = Policy::new(landlock_abi, rustix::process::getpid().as_raw_pid());
    let program = compile(policy).map_err(io::Error::other)?;
    match load(
        &program,
        libc::SECCOMP_RET_USER_NOTIF,
        libc::SECCOMP_FILTER_FLAG_NEW_LISTENER,
    ) {
        // SAFETY: with this flag the kernel returns a new descriptor.
        Ok(listener) => Ok(Some(unsafe { OwnedFd::from_raw_fd(listener) })),
        // A process can have one broker, and some containers bring their own. Then the answer is always no.
        Err(error) if error.raw_os_error() == Some(libc::EBUSY) => {
            load(&program, DENY.into(), 0).map(|_| None)
        }
        Err(error) => Err(error),
    }
}

/// Loads `program`, with `ask` in place of [`ASK`].
fn load(program: &[sock_filter], ask: u32, flags: libc::c_ulong) -> io::Result<i32> {
    let convert = |&sock_filter { code, jt, jf, k }| {
        let k = if (code, k) == (RETURN, ASK.into()) {
            ask
        } else {
            k
        };
        libc::sock_filter { code, jt, jf, k }
    };
    let mut instructions: Vec<_> = program.iter().map(convert).collect();
    let program = libc::sock_fprog {
        len: instructions.len().try_into().map_err(io::Error::other)?,
        filter: instructions.as_mut_ptr(),
    };
    // Before Linux 5.16 a filter also slows its process down with Spectre mitigations, unless told not to.
    let flags = flags | libc::SECCOMP_FILTER_FLAG_SPEC_ALLOW;
    // SAFETY: `program` and its instructions outlive the call.
    let result = unsafe {
        libc::syscall(
            libc::SYS_seccomp,
            libc::SECCOMP_SET_MODE_FILTER,
            flags,
            &program,
        )
    };
    Ok(check(result)? as i32)
}

/// seccompiler gives a filter only two outcomes, and each filter costs the kernel time at every match. So the guarded
/// calls are compiled one by one and joined, and a table for the plain calls comes last.
fn compile(policy: Policy) -> Result<BpfProgram, BackendError> {
    let mut program = BpfProgram::new();
    for guarded in policy.guarded {
        // Each piece kills a process that calls as another architecture, then loads the call's number. Its last
        // instruction is for other calls, and without that they fall through.
        program.extend(compile_guarded(guarded)?);
        program.pop();
    }
    let last = policy
        .plain
        .iter()
        .map(|&(call, _)| call)
        .max()
        .unwrap_or(0);
    let mut table = vec![u32::from(UNLISTED); last as usize + 1];
    for (call, action) in policy.plain {
        table[call as usize] = action.into();
    }
    let instruction = |code, jt, k| sock_filter { code, jt, jf: 0, k };
    let mut end = 0;
    for run in table.chunk_by(|a, b| a == b) {
        end += run.len() as u32;
        program.push(instruction(JUMP_IF_GREATER, 1, end - 1));
        program.push(instruction(RETURN, 0, run[0]));
    }
    program.push(instruction(RETURN, 0, UNLISTED.into()));
    Ok(program)
}

fn compile_guarded(guarded: Guarded) -> Result<BpfProgram, BackendError> {
    let condition = |(argument, mask, value): Test| {
        let comparison = match mask {
            u32::MAX => SeccompCmpOp::Eq,
            _ => SeccompCmpOp::MaskedEq(mask.into()),
        };
        SeccompCondition::new(argument, SeccompCmpArgLen::Dword, comparison, value.into())
    };
    let rule = |case: Vec<Test>| {
        SeccompRule::new(case.into_iter().map(condition).collect::<Result<_, _>>()?)
    };
    let rules = guarded
        .cases
        .into_iter()
        .map(rule)
        .collect::<Result<_, _>>()?;
    let rules = BTreeMap::from([(guarded.call, rules)]);
    let arch = std::env::consts::ARCH.try_into()?;
    SeccompFilter::new(rules, guarded.otherwise, guarded.in_any_case, arch)?.try_into()
}
