//! A pipe that is read before it is waited for.
//!
//! On one core, a write hands the core to the child, so its reply is usually there by the time the write returns.
//! Asking epoll first would only add a turn of the runtime to every step.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, ReadBuf};
use tokio::net::unix::pipe::Receiver;
use tokio::task::coop;

pub(super) struct ReadFirst(pub(super) Receiver);

impl AsyncRead for ReadFirst {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        // Even a child that is always ready must leave turns for timers and for Ctrl-C.
        let turn = ready!(coop::poll_proceed(cx));
        // SAFETY: `read` only ever initialises bytes.
        let Ok((filled, _)) = rustix::io::read(&self.0, unsafe { buffer.unfilled_mut() }) else {
            drop(turn);
            return Pin::new(&mut self.0).poll_read(cx, buffer);
        };
        turn.made_progress();
        let count = filled.len();
        // SAFETY: `read` has just filled that many.
        unsafe { buffer.assume_init(count) };
        buffer.advance(count);
        Poll::Ready(Ok(()))
    }
}
