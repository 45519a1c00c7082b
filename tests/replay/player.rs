//! The player, on a real terminal.

use std::process::Command;
use std::time::{Duration, Instant};

use crate::played;
use crate::support::{Folder, MAZEREF};

/// Runs the player, then reports its status and whether the terminal's settings are as before.
const SESSION: &str = r#"
before=$(stty -g)
echo "earlier output"
sh -c 'echo $$ > pid; exec "$MAZEREF" replay match.jsonl'
status=$?
[ "$(stty -g)" = "$before" ] && echo "status $status, restored"
read -r _
"#;

/// A tmux server of the test's own.
struct Terminal(Folder);

impl Terminal {
    fn with_player() -> Self {
        let terminal = Self(played());
        terminal.0.write("session.sh", SESSION);
        terminal.tmux(&[
            "new-session",
            "-d",
            "-x",
            "80",
            "-y",
            "24",
            "sh",
            "session.sh",
        ]);
        terminal.shows("the end, 8 a second");
        terminal
    }

    fn tmux(&self, args: &[&str]) -> String {
        let mut tmux = Command::new("tmux");
        tmux.args(["-u", "-f", "/dev/null", "-S", "socket"])
            .args(args);
        tmux.current_dir(self.0.root()).env("MAZEREF", MAZEREF);
        String::from_utf8_lossy(&tmux.output().expect("tmux runs").stdout).into()
    }

    fn shows(&self, text: &str) -> String {
        let deadline = Instant::now() + Duration::from_secs(30);
        loop {
            let screen = self.tmux(&["capture-pane", "-p"]);
            if screen.contains(text) {
                return screen;
            }
            assert!(Instant::now() < deadline, "no {text:?} in:\n{screen}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    fn is_restored_with(&self, status: i32) {
        let screen = self.shows(&format!("status {status}, restored"));
        assert!(screen.starts_with("earlier output"), "{screen}");
        let modes = self.tmux(&[
            "display-message",
            "-p",
            "#{cursor_flag} #{wrap_flag} #{alternate_on}",
        ]);
        assert_eq!(modes.trim(), "1 1 0");
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

#[test]
#[ignore = "needs tmux"]
fn the_player_plays_steps_both_ways_and_quits() {
    let terminal = Terminal::with_player();
    terminal.tmux(&["send-keys", "g", "Right", "Right", "Left", "Up"]);
    terminal.shows("step 2 of 7, 16 a second");
    terminal.tmux(&["send-keys", "Space"]);
    terminal.shows("the end, 16 a second");
    terminal.tmux(&["send-keys", "q"]);
    terminal.is_restored_with(0);
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_restores_the_terminal_and_exits_130() {
    let terminal = Terminal::with_player();
    terminal.tmux(&["send-keys", "C-c"]);
    terminal.is_restored_with(130);
}

#[test]
#[ignore = "needs tmux"]
fn a_signal_to_stop_restores_the_terminal() {
    let terminal = Terminal::with_player();
    let mut kill = Command::new("sh");
    kill.args(["-c", r#"kill "$(cat pid)""#])
        .current_dir(terminal.0.root());
    assert!(kill.status().unwrap().success());
    terminal.is_restored_with(130);
}
