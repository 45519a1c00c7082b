//! Cuts a child's stdout into replies, in bounded memory.

use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::BytesMut;
use tokio_util::codec::{Decoder, LinesCodec, LinesCodecError};

use crate::Fault;
use crate::tree::Output;

const READ_SIZE: usize = 4096;
const PIPE_SIZE: usize = 64 << 10;

/// How much of an overlong line is kept as evidence.
const EVIDENCE: usize = 1024;

pub(crate) struct Replies {
    /// `None` once the child has closed it.
    pipe: Option<Output>,
    buffer: BytesMut,
    codec: LinesCodec,
    max_line: usize,
    /// Blank lines have come since the last reply.
    pub(crate) blank_lines: bool,
}

impl Replies {
    pub(crate) fn new(pipe: Output, max_line: usize) -> Self {
        Self {
            pipe: Some(pipe),
            buffer: BytesMut::new(),
            // The codec counts a carriage return as part of the line.
            codec: LinesCodec::new_with_max_length(max_line.saturating_add(1)),
            max_line,
            blank_lines: false,
        }
    }

    /// The next line that is not blank, or `None` when the output is closed.
    pub(crate) fn poll_next(
        &mut self,
        cx: &mut Context<'_>,
    ) -> Poll<Result<Option<String>, Fault>> {
        loop {
            while let Some(line) = self.decode()? {
                self.blank_lines = is_blank(&line);
                if !self.blank_lines {
                    return Poll::Ready(Ok(Some(line)));
                }
            }
            let Some(pipe) = &mut self.pipe else {
                return Poll::Ready(Ok(None));
            };
            self.buffer.reserve(READ_SIZE);
            let read = tokio_util::io::poll_read_buf(Pin::new(pipe), cx, &mut self.buffer);
            if ready!(read).map_err(Fault::Io)? == 0 {
                self.pipe = None;
            } else if self.blank_lines && !self.buffer.iter().any(u8::is_ascii_graphic) {
                // Let the deadline be checked in a flood of blank lines.
                cx.waker().wake_by_ref();
                return Poll::Pending;
            }
        }
    }

    /// Adds one read to `heard`, whatever its bytes. Gives `false` when the output is closed.
    pub(crate) fn poll_bytes(
        &mut self,
        cx: &mut Context<'_>,
        heard: &mut Vec<u8>,
    ) -> Poll<Result<bool, Fault>> {
        if let Some(pipe) = &mut self.pipe {
            heard.reserve(PIPE_SIZE);
            let read = tokio_util::io::poll_read_buf(Pin::new(pipe), cx, heard);
            if ready!(read).map_err(Fault::Io)? == 0 {
                self.pipe = None;
            }
        }
        Poll::Ready(Ok(self.pipe.is_some()))
    }

    /// Takes a last line that has no newline.
    pub(crate) fn last_line(&mut self) -> Result<Option<String>, Fault> {
        self.buffer.extend_from_slice(b"\n");
        Ok(self.decode()?.filter(|line| !is_blank(line)))
    }

    /// The bytes of the line that the child has begun and not ended.
    pub(crate) fn waiting(&self) -> Vec<u8> {
        let unended = !self.buffer.contains(&b'\n');
        if unended {
            self.buffer.to_vec()
        } else {
            Vec::new()
        }
    }

    pub(crate) fn into_pipe(self) -> Option<Output> {
        self.pipe
    }

    fn decode(&mut self) -> Result<Option<String>, Fault> {
        // The codec throws away a line that is not UTF-8, and we want to quote it.
        let end = self.buffer.iter().position(|&byte| byte == b'\n');
        let line = &self.buffer[..end.unwrap_or(0)];
        if line.len() <= self.max_line && str::from_utf8(line).is_err() {
            let line = line.strip_suffix(b"\r").unwrap_or(line).to_vec();
            return Err(Fault::NotUtf8 { line });
        }
        match self.codec.decode(&mut self.buffer) {
            Ok(Some(line)) if line.len() > self.max_line => Err(too_long(line.as_bytes())),
            Ok(line) => Ok(line),
            Err(LinesCodecError::MaxLineLengthExceeded) => Err(too_long(&self.buffer)),
            Err(LinesCodecError::Io(_)) => Err(too_long(&[])),
        }
    }
}

fn is_blank(line: &str) -> bool {
    line.trim_start_matches('\u{feff}').trim_ascii().is_empty()
}

fn too_long(line: &[u8]) -> Fault {
    let start = line[..line.len().min(EVIDENCE)].to_vec();
    Fault::TooLong { start }
}
