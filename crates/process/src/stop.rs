//! Requests from outside for this process to end.

use std::io;

/// Waits for Ctrl-C, or for a scheduler or a closed terminal to end us, and gives the signal's number. From its first
/// poll on, those signals no longer kill this process.
#[cfg(unix)]
pub async fn stop_requested() -> io::Result<u8> {
    use std::task::Poll;

    use tokio::signal::unix::signal;

    let mut listeners = Vec::new();
    for number in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        // That is how `nohup` works.
        if !(number == libc::SIGHUP && is_ignored(number)) {
            listeners.push((number as u8, signal(number.into())?));
        }
    }
    std::future::poll_fn(|cx| {
        let mut arrived = listeners
            .iter_mut()
            .filter_map(|(number, listener)| listener.poll_recv(cx).is_ready().then_some(*number));
        arrived
            .next()
            .map_or(Poll::Pending, |number| Poll::Ready(Ok(number)))
    })
    .await
}

/// Waits for Ctrl-C, and gives the number that SIGINT has elsewhere.
#[cfg(not(unix))]
pub async fn stop_requested() -> io::Result<u8> {
    tokio::signal::ctrl_c().await.map(|()| 2)
}

#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeroes are a valid `sigaction`, and with no new action the call only reads the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
