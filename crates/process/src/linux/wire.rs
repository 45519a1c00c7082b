//! The messages between us and a keeper. Both ends are the same binary, so the format needs no version.

use std::ffi::OsString;
use std::io::{self, IoSlice, IoSliceMut, Read, Write};
use std::mem::MaybeUninit;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use rustix::io::retry_on_intr;
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::sandbox::Confinement;

/// From us to the keeper.
#[derive(Serialize, Deserialize)]
pub(super) enum Order {
    /// Comes with the child's stdin, stdout and stderr, and a socket for a [`Failure`] on its way to `exec`. Is
    /// answered by `Result<Started, Failure>`, and after a start by [`Ended`].
    Start(Box<Plan>),
    /// Has no answer of its own, since it may cross [`Ended`].
    Kill,
}

/// Everything about a child to be.
#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    pub(super) program: OsString,
    /// Begins with the program's own name.
    pub(super) args: Vec<OsString>,
    pub(super) dir: OsString,
    pub(super) env: Vec<(OsString, OsString)>,
    pub(super) confinement: Option<Confinement>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Started {
    /// The child, and its process group.
    pub(super) pid: i32,
    /// The CPU time of the keeper and of its earlier trees.
    pub(super) earlier_cpu: Duration,
    /// The folders that it may write in, if it is confined.
    pub(super) writable: Vec<OsString>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Failure {
    /// The system would not run the program, with this error number.
    Exec(i32),
    /// Our own preparations failed.
    Setup(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Setup(error.to_string())
    }
}

/// The whole tree has gone.
#[derive(Serialize, Deserialize)]
pub(super) struct Ended {
    /// The first process's wait status.
    pub(super) status: i32,
    pub(super) killed: bool,
    pub(super) peak_memory: u64,
}

const SPACE: usize = rustix::cmsg_space!(ScmRights(6));

/// Sends a message, and up to six descriptors with it.
pub(super) fn send(
    mut socket: &UnixStream,
    message: &impl Serialize,
    fds: &[BorrowedFd<'_>],
) -> io::Result<()> {
    let mut frame = postcard::to_extend(message, vec![0; 4]).map_err(io::Error::other)?;
    let length = u32::try_from(frame.len() - 4).map_err(io::Error::other)?;
    frame[..4].copy_from_slice(&length.to_ne_bytes());
    let mut space = [MaybeUninit::uninit(); SPACE];
    let mut control = SendAncillaryBuffer::new(&mut space);
    if !fds.is_empty() {
        control.push(SendAncillaryMessage::ScmRights(fds));
    }
    let data = [IoSlice::new(&frame)];
    let sent = retry_on_intr(|| sendmsg(socket, &data, &mut control, SendFlags::NOSIGNAL))?;
    socket.write_all(&frame[sent..])
}

/// Waits for a message. Fails with `UnexpectedEof` if the other end has gone.
pub(super) fn receive<T: DeserializeOwned>(
    mut socket: &UnixStream,
) -> io::Result<(T, Vec<OwnedFd>)> {
    let mut length = [0; 4];
    let mut space = [MaybeUninit::uninit(); SPACE];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    let mut data = [IoSliceMut::new(&mut length)];
    let got = retry_on_intr(|| recvmsg(socket, &mut data, &mut control, RecvFlags::CMSG_CLOEXEC))?;
    let mut fds = Vec::new();
    for message in control.drain() {
        if let RecvAncillaryMessage::ScmRights(rights) = message {
            fds.extend(rights);
        }
    }
    socket.read_exact(&mut length[got.bytes..])?;
    let mut body = vec![0; u32::from_ne_bytes(length) as usize];
    socket.read_exact(&mut body)?;
    Ok((postcard::from_bytes(&body).map_err(io::Error::other)?, fds))
}
