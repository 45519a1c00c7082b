//! Named sockets in the tree's own folders, through which Python's fork server and managers talk.
//!
//! Landlock does not check where a socket connects, nor the binding of an abstract name. So the keeper makes a socket
//! of its own, and puts it in the place of the caller's.

use std::ffi::OsStr;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use landlock::{
    AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    path_beneath_rules,
};
use rustix::fs::{Mode, OFlags, fcntl_setfl};
use rustix::io::Errno;
use rustix::net::{AddressFamily, SocketAddrUnix, SocketFlags, SocketType, socket_with};

use super::{Answer, Caller, Writable};

/// Connections that wait hold the kernel's memory, but none of the tree's descriptors. These two bound them.
const MOST_NAMED: usize = 64;
const QUEUE: i32 = 128;

/// `named` counts the tree's calls.
pub(super) fn bind(
    writable: &Writable,
    caller: Caller<'_>,
    [descriptor, address, length]: [u64; 3],
    named: &mut usize,
) -> io::Result<Answer> {
    let path = caller.resolve(libc::AT_FDCWD, &path_at(caller, address, length)?);
    *named += 1;
    if *named > MOST_NAMED {
        return Err(Errno::NOBUFS.into());
    }
    let (socket, name) = (new_socket()?, SocketAddrUnix::new(path)?);
    // Programs ask a socket for its name, so it must be bound by the caller's own path, in which a folder could
    // become a link after any check of ours. A thread that Landlock holds to the writable folders needs no check.
    let confined = || {
        confine_thread(writable).map_err(io::Error::other)?;
        io::Result::Ok(rustix::net::bind(&socket, &name)?)
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, confined)?;
        thread.join().map_err(|_| Errno::PERM)?
    })?;
    rustix::net::listen(&socket, QUEUE)?;
    replace(caller, descriptor as i32, &socket)
}

pub(super) fn connect(
    writable: &Writable,
    caller: Caller<'_>,
    [descriptor, address, length]: [u64; 3],
) -> io::Result<Answer> {
    let path = caller.resolve(libc::AT_FDCWD, &path_at(caller, address, length)?);
    let file = rustix::fs::open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty())?;
    let socket = new_socket()?;
    rustix::net::connect(&socket, &SocketAddrUnix::new(writable.approve(&file)?)?)?;
    replace(caller, descriptor as i32, &socket)
}

/// The path in a `sockaddr_un`. Any other address is refused.
fn path_at(caller: Caller<'_>, address: u64, length: u64) -> io::Result<PathBuf> {
    let mut bytes = [0; size_of::<libc::sockaddr_un>()];
    let given = bytes.get_mut(..length as u32 as usize);
    caller.read(address, given.ok_or(Errno::INVAL)?)?;
    let family = (libc::AF_UNIX as libc::sa_family_t).to_ne_bytes();
    let name = bytes.strip_prefix(&family);
    match name.and_then(|name| name.split(|&byte| byte == 0).next()) {
        Some(path) if !path.is_empty() => Ok(OsStr::from_bytes(path).into()),
        _ => Err(Errno::PERM.into()),
    }
}

/// One that cannot hold the keeper up.
fn new_socket() -> io::Result<OwnedFd> {
    let flags = SocketFlags::CLOEXEC | SocketFlags::NONBLOCK;
    Ok(socket_with(
        AddressFamily::UNIX,
        SocketType::STREAM,
        flags,
        None,
    )?)
}

fn replace(caller: Caller<'_>, descriptor: i32, socket: &OwnedFd) -> io::Result<Answer> {
    let flags = caller.flags_of(descriptor)?;
    fcntl_setfl(socket, flags & OFlags::NONBLOCK)?;
    caller.give(socket, flags, Some(descriptor))?;
    Ok(Answer::Done(0))
}

fn confine_thread(writable: &Writable) -> Result<(), RulesetError> {
    Ruleset::default()
        .set_compatibility(CompatLevel::HardRequirement)
        .handle_access(AccessFs::MakeSock)?
        .create()?
        .add_rules(path_beneath_rules(&writable.0, AccessFs::MakeSock))?
        .restrict_self()
        .map(drop)
}
