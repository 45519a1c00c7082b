//! What `run` keeps and shows to help an author: stderr by step, beliefs, and the page.

use serde_json::{Value, json};

use crate::support::Folder;

const KEEP: &[&str] = &["--record", "match.jsonl"];

/// The lines of the record after its header.
fn lines(folder: &Folder) -> Vec<Value> {
    let parse = |line| serde_json::from_str(line).unwrap();
    folder
        .read("match.jsonl")
        .lines()
        .skip(1)
        .map(parse)
        .collect()
}

#[test]
fn stderr_belongs_to_the_step_whose_reply_follows_it() {
    let script = r#"echo loading >&2; hello; n=0
        while read -r line; do
            case $line in *'"end"'*) echo bye >&2; exit ;; esac
            n=$((n + 1))
            [ $((n % 3)) = 0 ] || { echo "a$n" >&2; echo "b$n" >&2; }
            echo '{"type":"move","rotation":90,"movement":0}'
        done"#;
    let folder = Folder::new();
    folder.run_script(KEEP, script).exits(1);
    let lines = lines(&folder);
    assert_eq!(lines[0]["stderr"], "loading\na1\nb1\n");
    for step in 2..=1000 {
        let expected = (step % 3 > 0).then(|| format!("a{step}\nb{step}\n"));
        assert_eq!(lines[step - 1]["stderr"], json!(expected));
    }
    assert_eq!(lines[1000]["stderr_after"], "bye\n");
}

#[test]
fn a_step_that_overfills_the_pipe_is_cut_and_spills_into_no_other() {
    let script = "hello; read -r sense; yes noise | head -n 100000 >&2
        echo '{\"type\":\"move\",\"rotation\":0,\"movement\":1}'; reset; go 0 1";
    let folder = Folder::new();
    let ran = folder.run_script(&[KEEP, &["--stderr"]].concat(), script);
    assert_eq!(ran.exits(0).stderr.len(), 600_000);
    let lines = lines(&folder);
    let kept = lines[0]["stderr"].as_str().unwrap();
    assert!(kept.len() == 8192 && kept.ends_with("[the rest is left out: a step keeps 8 KiB]"));
    assert!(lines[1]["stderr"].is_null());
}

#[test]
fn keeping_stderr_changes_nothing_for_a_bot_that_answers_before_it_is_asked() {
    let script = r#"printf '%s\n' '{"type":"ready"}' '{"type":"move","rotation":0,"movement":1}' \
        '{"type":"reset"}' '{"type":"move","rotation":0,"movement":1}'; cat >heard"#;
    let heard = |flags| {
        let folder = Folder::new();
        folder.run_script(flags, script).exits(0).prints("1.067");
        folder.read("heard")
    };
    assert_eq!(heard(KEEP), heard(&[]));
}

/// `think R M Y` plays a step in the belief that it is at (0, Y), facing north.
const THINK: &str =
    r#"think() { go "$1" "$2,\"belief\":{\"cell\":[0,$3],\"heading\":\"north\"}"; }; hello"#;

#[test]
fn the_first_wrong_belief_is_named_and_costs_nothing() {
    let script = format!("{THINK}; think 0 -1 0; think 0 1 -1; reset; think 0 1 0");
    let folder = Folder::new();
    (folder.run_script(&[], &script).exits(0))
        .prints("first wrong at step 2: it thought (0, -1) north, but was at (0, 0) north")
        .prints("step 1 was `move 0 -1` from (0, 0) north (foul: hit a wall)");
    let result = folder.run_script(&["--json"], &script).json();
    assert_eq!(result["wrong_belief_step"], 2);
}

#[test]
fn a_belief_about_the_end_of_the_move_is_told_from_a_lost_bot() {
    let script = format!("{THINK}; think 0 1 1; reset; think 0 1 1");
    let ran = Folder::new().run_script(&[], &script);
    ran.exits(0).prints("send where the move begins");
}

#[test]
fn a_malformed_belief_gets_a_warning_and_costs_nothing() {
    let ran = Folder::new().run_script(&[], r#"hello; go 0 '0,"belief":"lost"'; win"#);
    ran.exits(0)
        .says("first at step 1")
        .says(r#""heading":"north""#);
}

#[test]
fn a_tournament_keeps_beliefs_and_no_stderr() {
    let folder = Folder::new();
    let script = format!("echo hm >&2; {THINK}; think 0 -1 0; think 0 1 -1; reset; think 0 1 0");
    folder.run_script(KEEP, &script).exits(0);
    let played = lines(&folder);
    folder.write_bot("bot.sh", &script);
    for command in [
        "tournament --no-sandbox --bot bot.sh --mazes corridor.txt --out out",
        "export out --bot bot --maze corridor --record match.jsonl",
    ] {
        folder.mazeref(command.split(' ')).exits(0);
    }
    let stored = lines(&folder);
    assert_eq!(stored[1]["reply"]["belief"]["cell"], json!([0, -1]));
    assert!(
        played
            .iter()
            .zip(&stored)
            .all(|(a, b)| a["reply"] == b["reply"])
    );
    assert!(played[0]["stderr"] == "hm\n" && stored[0]["stderr"].is_null());
}

#[test]
fn html_goes_straight_to_the_page_that_replay_would_write() {
    let folder = Folder::new();
    let flags = [KEEP, &["--html", "run.html"]].concat();
    folder
        .run_script(&flags, "echo hm >&2; hello; win")
        .exits(0)
        .says("wrote run.html");
    folder
        .mazeref(["replay", "match.jsonl", "--html", "replay.html"])
        .exits(0);
    assert!(folder.read("run.html") == folder.read("replay.html"));
}

#[test]
fn a_record_with_the_name_of_a_page_gets_a_warning() {
    let folder = Folder::new();
    let ran = folder.run_script(&["--record", "match.HTML"], "hello; win");
    ran.exits(0).says("warning: ").says("--html match.HTML");
    assert!(folder.read("match.HTML").starts_with(r#"{"format""#));
    let both = folder.run_script(&["--record", "a", "--html", "./a"], "touch played");
    both.exits(2).says("the same file");
    assert!(!folder.path("played").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn open_hands_the_page_to_the_desktop_and_says_when_that_fails() {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;

    use crate::support::Ran;

    let folder = Folder::new();
    let open = |launcher: &str| {
        let launcher = folder.write("bin/xdg-open", format!("#!/bin/sh\n{launcher}\n"));
        fs::set_permissions(launcher, fs::Permissions::from_mode(0o755)).unwrap();
        let mut command = folder.command(["run", "--maze", "tiny", "--open"]);
        command
            .env("PATH", folder.path("bin"))
            .env("TMPDIR", folder.root());
        Ran::from(command.output().unwrap()).exits(0)
    };
    folder.fifo("opened");
    let opened = folder.path("opened");
    let page = std::thread::spawn(|| fs::read_to_string(opened).unwrap());
    open(r#"printf %s "$1" >opened"#);
    assert!(
        fs::read_to_string(page.join().unwrap())
            .unwrap()
            .starts_with("<!doctype html>")
    );
    open("exit 3").says("no browser could be started");
}
