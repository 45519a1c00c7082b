//! Drains a pipe of any length, and keeps its beginning and its end.

use std::mem::MaybeUninit;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, ReadBuf};

use crate::tree::Output;

/// How long to wait for a pipe to close after its tree has gone. A process that escaped the tree could hold it open.
const DRAIN_TIME: Duration = Duration::from_millis(250);

/// A pipe that is read only so that its writer never blocks, and for what it says.
pub(crate) struct Drain(pub(crate) Option<Output>);

impl Drain {
    /// Hands `sink` what has come. Ready when the pipe is closed.
    pub(crate) fn poll(&mut self, cx: &mut Context<'_>, mut sink: impl FnMut(&[u8])) -> Poll<()> {
        let Some(pipe) = &mut self.0 else {
            return Poll::Ready(());
        };
        let mut space = [MaybeUninit::uninit(); 16 << 10];
        let mut chunk = ReadBuf::uninit(&mut space);
        if ready!(Pin::new(pipe).poll_read(cx, &mut chunk)).is_err() || chunk.filled().is_empty() {
            self.0 = None;
            return Poll::Ready(());
        }
        sink(chunk.filled());
        // One chunk at a time, so that a flood cannot crowd out the caller's other work.
        cx.waker().wake_by_ref();
        Poll::Pending
    }

    /// Hands `sink` what a tree that has gone left in the pipe.
    pub(crate) async fn finish(mut self, mut sink: impl FnMut(&[u8])) {
        let closed = std::future::poll_fn(|cx| self.poll(cx, &mut sink));
        let _ = tokio::time::timeout(DRAIN_TIME, closed).await;
    }
}

/// The first and last bytes of a stream.
pub(crate) struct Excerpt {
    head: Vec<u8>,
    head_size: usize,
    tail: Vec<u8>,
    tail_size: usize,
    left_out: usize,
}

impl Excerpt {
    pub(crate) fn new(head_size: usize, tail_size: usize) -> Self {
        Self {
            head: Vec::new(),
            head_size,
            tail: Vec::new(),
            tail_size,
            left_out: 0,
        }
    }

    pub(crate) fn push(&mut self, bytes: &[u8]) {
        let (head, tail) = bytes.split_at(bytes.len().min(self.head_size - self.head.len()));
        self.head.extend_from_slice(head);
        self.tail.extend_from_slice(tail);
        let excess = self.tail.len().saturating_sub(self.tail_size);
        self.tail.drain(..excess);
        self.left_out = self.left_out.saturating_add(excess);
    }

    pub(crate) fn into_text(self) -> String {
        let mut bytes = self.head;
        let mut tail = &self.tail[..];
        if self.left_out > 0 {
            if !bytes.is_empty() {
                bytes.extend(format!("\n[{} bytes left out]\n", self.left_out).bytes());
            }
            // The cut may have fallen inside a character.
            let stub = tail.iter().take(3).take_while(|&&b| b & 0xc0 == 0x80);
            tail = &tail[stub.count()..];
        }
        bytes.extend_from_slice(tail);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn excerpt(head: usize, tail: usize, text: &str) -> String {
        let mut excerpt = Excerpt::new(head, tail);
        text.as_bytes().chunks(3).for_each(|c| excerpt.push(c));
        excerpt.into_text()
    }

    #[test]
    fn a_short_text_is_kept_whole() {
        assert_eq!(excerpt(2, 8, "día largo"), "día largo");
    }

    #[test]
    fn a_long_text_loses_its_middle() {
        assert_eq!(excerpt(2, 2, "abcdefgh"), "ab\n[4 bytes left out]\ngh");
    }

    #[test]
    fn a_tail_begins_with_a_whole_character() {
        assert_eq!(excerpt(0, 5, "€€€"), "€");
    }
}
