//! The baseline: the same bot and the same lines, with no referee.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Instant;

const SENSE: &[u8] =
    b"{\"type\":\"sense\",\"phase\":\"explore\",\"step\":100,\"sensors\":[0,5,0]}\n";

/// Seconds to start the bot `matches` times and make a round trip for each step, on one core.
pub(crate) fn seconds(bot: &Path, matches: u32, steps: u32) -> f64 {
    let play = || {
        mazeref_process::pin_thread(mazeref_process::allowed_cores()[0]).unwrap();
        let begun = Instant::now();
        for _ in 0..matches {
            let mut command = Command::new(bot);
            let mut child = command
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
                .unwrap();
            let (mut stdin, mut stdout) =
                (child.stdin.take().unwrap(), child.stdout.take().unwrap());
            let mut reply = [0; 256];
            // One more for the handshake.
            for _ in 0..=steps {
                stdin.write_all(SENSE).unwrap();
                assert!(stdout.read(&mut reply).unwrap() > 0);
            }
            drop(stdin);
            assert!(child.wait().unwrap().success());
        }
        begun.elapsed().as_secs_f64()
    };
    // A thread of its own, so that the referee does not inherit the pin.
    thread::scope(|scope| scope.spawn(play).join().unwrap())
}
