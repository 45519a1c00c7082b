//! Tells Java, Node and Go the memory limit. Left alone, they put off collecting garbage for as long as the machine's
//! memory suggests, and the same program passes the limit on one machine and not on another.

use std::ffi::{OsStr, OsString};
use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, ReadBuf};

pub(crate) const JAVA: &str = "JAVA_TOOL_OPTIONS";

/// How the line begins that a JVM writes on finding our options.
const JAVA_NOTICE: &[u8] =
    b"Picked up JAVA_TOOL_OPTIONS: -XX:MaxRAMPercentage=75 -XX:ErgoHeapSizeLimit=";

/// The MiB beyond which a limit is as good as none, and would overflow a runtime's sums.
const BOUNDLESS: u64 = 1 << 24;

pub(crate) type Environment = Vec<(OsString, OsString)>;

/// Options that were there already come after ours, and a program's own arguments after both. The last word counts.
pub(crate) fn tell_limit(environment: &mut Environment, memory: u64) {
    let limit = (memory >> 20).clamp(32, BOUNDLESS);
    // A runtime needs some room in proportion to its heap, and some MiB however small that is.
    let heap = |eighths: u64, besides| (limit * eighths / 8).saturating_sub(besides).max(limit / 4);
    // Unlike `-Xmx`, this gives way to a larger `-Xms`.
    let java = format!(
        "-XX:MaxRAMPercentage=75 -XX:ErgoHeapSizeLimit={}m",
        heap(6, 48)
    );
    let node = format!("--max-old-space-size={}", heap(7, 64));
    for (name, options) in [(JAVA, java), ("NODE_OPTIONS", node)] {
        let mut options = OsString::from(options);
        let value = variable(environment, name);
        if !value.is_empty() {
            options.extend([OsStr::new(" "), value]);
        }
        *value = options;
    }
    let go = variable(environment, "GOMEMLIMIT");
    if go.is_empty() {
        go.push(format!("{}MiB", limit * 7 / 8));
    }
}

/// The value of a variable, which is added if it is not there.
pub(crate) fn variable<'a>(environment: &'a mut Environment, name: &str) -> &'a mut OsString {
    let found = environment.iter().position(|(known, _)| known == name);
    let at = found.unwrap_or_else(|| {
        environment.push((name.into(), OsString::new()));
        environment.len() - 1
    });
    &mut environment[at].1
}

/// A child's stderr, without the notices that our options cause. A reader would take them for the child's own trouble.
pub(crate) struct Hushed<R>(pub(crate) R);

impl<R: AsyncRead + Unpin> AsyncRead for Hushed<R> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let before = buffer.filled().len();
        ready!(Pin::new(&mut self.0).poll_read(cx, buffer))?;
        let fresh = &mut buffer.filled_mut()[before..];
        let (read, kept) = (fresh.len(), remove_notices(fresh));
        buffer.set_filled(before + kept);
        if read > 0 && kept == 0 {
            // Giving nothing would say that the pipe has closed.
            cx.waker().wake_by_ref();
            return Poll::Pending;
        }
        Poll::Ready(Ok(()))
    }
}

/// Moves all else to the front, and returns its length. A JVM writes its notice whole, in one call.
fn remove_notices(bytes: &mut [u8]) -> usize {
    let (mut start, mut kept) = (0, 0);
    while start < bytes.len() {
        let length = bytes[start..].iter().position(|&byte| byte == b'\n');
        let end = length.map_or(bytes.len(), |length| start + length + 1);
        if !bytes[start..end].starts_with(JAVA_NOTICE) {
            bytes.copy_within(start..end, kept);
            kept += end - start;
        }
        start = end;
    }
    kept
}
