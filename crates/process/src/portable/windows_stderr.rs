//! A child's stderr on Windows.
//!
//! tokio reads such a pipe on another thread, so what a child wrote before its reply could arrive after it, and be
//! taken for the next step's. This reads what is there at the moment that it is asked.

use std::fs::File;
use std::io::{self, Read};
use std::os::windows::io::AsRawHandle;
use std::pin::Pin;
use std::ptr::null_mut;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, ReadBuf};
use tokio::process::ChildStderr;
use tokio::time::{Instant, Sleep, sleep};
use windows_sys::Win32::System::Pipes::PeekNamedPipe;

const PAUSE: Duration = Duration::from_millis(2);

pub(super) struct Peeked {
    pipe: File,
    timer: Pin<Box<Sleep>>,
}

impl Peeked {
    pub(super) fn new(stderr: ChildStderr) -> io::Result<Self> {
        Ok(Self {
            pipe: stderr.into_owned_handle()?.into(),
            timer: Box::pin(sleep(PAUSE)),
        })
    }

    /// Whether a read would return at once, with bytes or with the end.
    fn is_ready(&self) -> bool {
        let (pipe, mut waiting) = (self.pipe.as_raw_handle(), 0);
        // SAFETY: the handle is live, and the one pointer is to a local.
        let is_open =
            unsafe { PeekNamedPipe(pipe, null_mut(), 0, null_mut(), &mut waiting, null_mut()) };
        is_open == 0 || waiting > 0
    }
}

impl AsyncRead for Peeked {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        // A flood must leave turns for timers.
        let turn = ready!(tokio::task::coop::poll_proceed(cx));
        while !self.is_ready() {
            ready!(self.timer.as_mut().poll(cx));
            self.timer.as_mut().reset(Instant::now() + PAUSE);
        }
        turn.made_progress();
        let space = buffer.initialize_unfilled();
        let count = self.pipe.read(space)?;
        let kept = undo_text_mode(&mut space[..count]);
        buffer.advance(kept);
        Poll::Ready(Ok(()))
    }
}

/// The C library here writes CRLF for a program's LF, which would make its record differ from that on another system.
/// Moves the rest to the front, and returns its length.
fn undo_text_mode(bytes: &mut [u8]) -> usize {
    let mut kept = 0;
    for at in 0..bytes.len() {
        if !bytes[at..].starts_with(b"\r\n") {
            bytes[kept] = bytes[at];
            kept += 1;
        }
    }
    kept
}
