//! A timeout's advice follows from what the bot was doing.

#![cfg(target_os = "linux")]

use crate::support::{Folder, Ran};

const HURRY: &[&str] = &["--move-time", "300ms"];

#[test]
fn only_a_bot_that_waits_on_stdin_is_told_to_flush() {
    for (script, doing, flush) in [
        (
            "n=0; while [ $n -lt 30000000 ]; do n=$((n + 1)); done",
            "still computing",
            false,
        ),
        ("exec sleep 30", "asleep", false),
        ("read -r more", "waiting on stdin", true),
    ] {
        let ran = Folder::new().run_script(HURRY, &format!("hello; read -r sense; {script}"));
        let ran = ran.exits(1).says(doing);
        assert_eq!(ran.stderr.contains("flush"), flush, "{}", ran.stderr);
    }
}

#[test]
fn a_bot_that_is_not_python_still_hears_the_end() {
    let script = "hello; read -r sense; read -r end; echo \"$end\" >&2";
    let ran = Folder::new().run_script(HURRY, script);
    ran.exits(1).says(r#"| {"type":"end","outcome":"timeout""#);
}

fn spin(file: &str, source: &str, more: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.write(file, source);
    let ran = folder.mazeref([&["run", "--bot", file], HURRY, more].concat());
    ran.exits(1)
        .says("still computing")
        .says("Python would say where")
}

#[test]
#[ignore = "needs Python 3 and Landlock"]
fn python_shows_the_line_that_it_was_on() {
    let source =
        "input()\nprint('{\"type\":\"ready\"}', flush=True)\nfor _ in range(10**9): pass\n";
    for more in [&[][..], &["--sandbox"]] {
        spin("bot.py", source, more).says("bot.py\", line 3");
    }
}

#[test]
#[ignore = "needs Python 2.7"]
fn so_does_a_udacity_robot_under_python_2() {
    let source = "class Robot:\n  def __init__(self, size): print 'hi'\n  \
                  def next_move(self, sensors):\n    for _ in xrange(10**9): pass\n";
    spin("robot.py", source, &[]).says("robot.py\", line 4");
}
