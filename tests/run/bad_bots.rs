//! Each way for a bot to fail: its outcome, and the message that its author gets.

use std::fmt::Write;

use crate::support::Folder;

/// Long enough that a test fails by its outcome, should the referee wait for it.
const LINGER: &str = "exec sleep 30";
const HURRY: &[&str] = &["--move-time", "200ms"];

/// Plays each script, checks its outcome, and gives the messages as one text to snapshot.
#[track_caller]
fn messages(outcome: &str, cases: &[(&str, &[&str], &str)]) -> String {
    let mut text = String::new();
    for (title, flags, script) in cases {
        let flags = [&["--json"], *flags].concat();
        let ran = Folder::new()
            .run_script(&flags, &format!("{script}\n{LINGER}"))
            .exits(1);
        let result = ran.json();
        assert_eq!(result["outcome"], outcome, "{title}: {}", ran.stderr);
        assert!(result["score"].is_null() && result["race_steps"].is_null());
        assert_eq!(
            ran.stderr,
            format!("error: {}\n", result["detail"].as_str().unwrap())
        );
        writeln!(text, "# {title}\n{}", ran.stderr).unwrap();
    }
    text
}

#[test]
fn a_silent_or_slow_bot_times_out() {
    let deaf = r#"hello; yes '{"type":"move","rotation":0,"movement":0}' | head -n 100000"#;
    insta::assert_snapshot!(messages(
        "timeout",
        &[
            (
                "never answers",
                &["--startup-time", "200ms"],
                "echo loading >&2"
            ),
            ("stalls later", HURRY, "hello; go 0 0"),
            (
                "uses up the total time",
                &["--total-time", "200ms"],
                "hello"
            ),
            (
                "writes no newline",
                HURRY,
                r#"hello; printf '{"type":"reset"}'"#
            ),
            (
                "writes endless blank lines",
                HURRY,
                "hello; yes '' | head -c 2000000000"
            ),
            (
                "closes stdin",
                HURRY,
                r#"read -r start; exec <&-; echo '{"type":"ready"}'"#
            ),
        ]
    ));
    // How many requests fit in a pipe is the system's business, so the step is not pinned.
    let flags: &[&str] = &["--move-time", "200ms", "--max-steps", "100000"];
    assert!(
        messages("timeout", &[("never reads", flags, deaf)]).contains("it is not reading stdin")
    );
}

#[test]
fn the_total_time_adds_up_replies_that_are_each_in_time() {
    let slow = "hello; for n in $(seq 100); do sleep 0.05; go 0 0; done";
    let flags: &[&str] = &["--total-time", "300ms"];
    assert!(messages("timeout", &[("slow", flags, slow)]).contains("total time of 300ms"));
}

#[test]
fn a_bot_that_dies_has_crashed() {
    insta::assert_snapshot!(messages(
        "crashed",
        &[
            ("exits at once", &[], "exit 0"),
            (
                "fails",
                &[],
                "hello; go 0 0; printf 'oops\\n\\033[2Jcleared\\n' >&2; exit 3"
            ),
            ("is killed", &[], "hello; kill -KILL $$"),
            ("reads bad memory", &[], "hello; ulimit -c 0; kill -SEGV $$"),
            (
                "exits while its child holds the pipe",
                &[],
                "hello; sleep 30 & exit 4"
            ),
            ("closes stdout", &[], "hello; exec >&-"),
        ]
    ));
}

#[test]
fn a_line_that_is_not_the_reply_is_a_protocol_error() {
    insta::assert_snapshot!(messages(
        "protocol_error",
        &[
            (
                "debugging text",
                &[],
                "hello; go 0 0; printf 'exploring \\033[31m(3, 4)\\n'"
            ),
            ("a Python dict", &[], r#"hello; echo "{'type': 'reset'}""#),
            ("an infinite number", &[], "hello; go 0 Infinity"),
            ("bad UTF-8", &[], "hello; printf 'caf\\351\\n'"),
            ("a move before ready", &[], "go 0 1"),
            ("an unknown type", &[], r#"hello; echo '{"type":"jump"}'"#),
            ("a wrong field", &[], r#"hello; go '"left"' 1"#),
            (
                "deep nesting",
                &[],
                "hello; head -c 60000 /dev/zero | tr '\\0' '['; echo"
            ),
            (
                "an endless line",
                &[],
                "hello; head -c 1000000000 /dev/zero | tr '\\0' x"
            ),
        ]
    ));
}

#[test]
fn running_out_of_steps_says_how_far_the_bot_got() {
    let flags: &[&str] = &["--max-steps", "3"];
    insta::assert_snapshot!(messages(
        "out_of_steps",
        &[
            ("no goal", flags, "hello; go 0 0; go 0 2; go 0 0; exit"),
            ("no reset", flags, "hello; go 0 1; go 0 0; go 0 0; exit"),
            ("no finish", flags, "hello; go 0 1; reset; go 0 2; exit"),
        ]
    ));
}

#[test]
fn a_bot_that_cannot_start_says_why() {
    let folder = Folder::new();
    folder.write("not executable", "#!/bin/sh\n");
    let mut text = String::new();
    for program in ["no-such-program", "./missing", "./not executable"] {
        let ran = folder.mazeref(["run", "--json", "--", program]).exits(1);
        assert_eq!(ran.json()["outcome"], "launch_failed");
        text += &ran.stderr;
    }
    insta::assert_snapshot!(text);
}

#[test]
fn replies_written_before_exiting_still_count() {
    let script = r#"printf '%s\n' '{"type":"ready"}' '{"type":"move","rotation":0,"movement":1}' \
        '{"type":"reset"}' '{"type":"move","rotation":0,"movement":1}'; exit 9"#;
    let ran = Folder::new().run_script(&["--json"], script).exits(0);
    assert_eq!(ran.json()["score"], 1.067);
}

#[test]
fn a_flood_of_stderr_blocks_nothing_and_only_its_end_is_kept() {
    let flood = "hello; yes noise | head -n 2000000 >&2";
    let folder = Folder::new();
    assert_eq!(
        folder
            .run_script(&[], &format!("{flood}; win"))
            .exits(0)
            .stderr,
        ""
    );
    let ran = folder.run_script(
        &["--replay", "record"],
        &format!("{flood}; echo last >&2; exit 1"),
    );
    assert!(ran.stderr.ends_with("| noise\n    | last\n") && ran.stderr.len() < 1000);
    assert!(folder.read("record").len() < 20_000);
}
