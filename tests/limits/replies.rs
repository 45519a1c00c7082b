//! What a bot may write, and how much of it is kept.

use serde_json::Value;

use super::*;

const READY: &str = r#"{"type":"ready"}"#;
const FORWARD: &str = r#"{"type":"move","rotation":0,"movement":1}"#;
const RESET: &str = r#"{"type":"reset"}"#;

/// Plays a bot that says `ready`, moves to the goal with `first`, and then finishes.
fn answer(folder: &Folder, ready: &str, first: &str) -> Ran {
    folder.write("replies", [ready, first, RESET, FORWARD, ""].join("\n"));
    folder.play("--replay match.jsonl -- cat replies")
}

fn with(message: &str, field: &str) -> String {
    message.replace('}', &format!(",{field}}}"))
}

/// The text at a JSON pointer into the record, as a list of its lines.
fn recorded(folder: &Folder, pointer: &str) -> String {
    let record = folder.read("match.jsonl");
    let parse = |line| serde_json::from_str::<Value>(line).unwrap();
    let lines = Value::from_iter(record.lines().map(parse));
    host::text(lines.pointer(pointer).expect(pointer))
}

#[test]
fn a_reply_may_be_64_kib_long_and_64_deep() {
    let folder = folder();
    let nested = |depth: usize| {
        let lists = "[".repeat(depth - 1) + &"]".repeat(depth - 1);
        with(FORWARD, &format!(r#""more":{lists}"#))
    };
    let (long, deep) = ((1, "longer than 64 KiB"), (1, "more than 64 deep"));
    for (case, reply, verdict) in [
        ("64 KiB", padded(FORWARD, 64 * KIB), FINISHES),
        ("and CRLF", padded(FORWARD, 64 * KIB) + "\r", FINISHES),
        ("a byte more", padded(FORWARD, 64 * KIB + 1), long),
        ("64 deep", nested(64), FINISHES),
        ("65 deep", nested(65), deep),
    ] {
        answer(&folder, READY, &reply).gives(verdict, case);
    }
}

#[test]
fn a_name_a_note_and_a_label_are_cut_by_characters_and_cost_nothing() {
    let folder = folder();
    let mark = r#""marks":[{"cell":[0,0],"label":"TEXT"}]"#;
    for (field, pointer, most) in [
        (r#""name":"TEXT""#, "/0/bot", 64),
        (r#""note":"TEXT""#, "/1/reply/note", 200),
        (mark, "/1/reply/marks/0/label", 8),
    ] {
        let (whole, cut) = ("é".repeat(most), "é".repeat(most - 1) + "…");
        for (length, kept) in [(most, &whole), (most + 1, &cut), (30_000, &cut)] {
            let field = field.replace("TEXT", &"é".repeat(length));
            let ran = answer(&folder, &with(READY, &field), &with(FORWARD, &field));
            ran.gives(FINISHES, (pointer, length));
            assert_eq!(&recorded(&folder, pointer), kept);
        }
    }
}

#[test]
fn a_step_keeps_8_kib_of_stderr_and_a_failure_its_last_4() {
    let folder = folder();
    for (then, pointer, most) in [
        ("hello; win", "/1/stderr", 8 * KIB),
        ("exit 1", "/1/stderr", 4 * KIB),
    ] {
        folder.write_bot("noisy.sh", &format!("cat noise >&2; {then}"));
        for length in [most, most + 1, MIB] {
            let noise = format!("<{}>", "x".repeat(length - 2));
            folder.write("noise", &noise);
            folder.play("--bot noisy.sh --replay match.jsonl");
            let kept = recorded(&folder, pointer);
            assert_eq!(kept.len(), most, "{then}, {length}");
            assert_eq!(kept == noise, length == most, "{then}, {length}");
        }
    }
}

/// The result of a mouse that writes these lines and exits.
fn mouse(flags: &str, lines: &str) -> Value {
    let folder = Folder::new();
    folder.write("lines", lines);
    let args = format!("run --json --rules mms {flags} -- cat lines");
    folder.run(&args).exits(1).json()
}

#[test]
fn a_line_of_a_mouse_may_be_4_mib() {
    for (length, steps) in [(4 * MIB, 1), (4 * MIB + 1, 0)] {
        // The short line first, so that no read is likely to end just at the limit.
        let result = mouse("", &format!("wasReset\n{}\n", padded("turnLeft", length)));
        assert_eq!(result["steps"], steps, "{length}");
        assert_eq!(result["invalid_lines"], 1 - steps, "{length}");
    }
}

#[test]
fn a_mouse_may_spend_10000_and_its_two_millionth_move_is_the_last() {
    for (flags, turns, ended, steps) in [
        ("", 10_000, "exited", 10_000),
        ("", 10_002, "max_cost", 10_001),
        ("--max-cost 1000000000", 2_000_001, "max_moves", 2_000_000),
    ] {
        let result = mouse(flags, &"turnLeft\n".repeat(turns));
        assert_eq!(result["ended"], ended, "{turns}");
        assert_eq!(result["steps"], steps, "{turns}");
    }
}
