//! The replay page and the tournament's site, in headless Chromium.
//!
//! These need `node`, `chromium` on PATH, and playwright-core where `NODE_PATH` finds it.

#![cfg(unix)]

#[path = "../support/mod.rs"]
mod support;

use std::process::Command;

use support::{Folder, Ran, project};

const MAZE: &str = include_str!("../replay/hook.txt");

/// Fouls at step 1, marks and logs and is wrong about its cell at step 2, reaches the goal at step 3, and then races or crashes.
const BOT: &str = r#"
say() { read -r _ || exit; printf '%s\n' "$1"; }
go() { say "{\"type\":\"move\",\"rotation\":$1,\"movement\":$2$3}"; }
text='</script><img src=x onerror=alert(1)><!--'
say "{\"type\":\"ready\",\"name\":\"$text\"}"
go 0 2 ",\"note\":\"$text \\u001b[2J\""
printf 'second %s\n' "$text" >&2
go 90 2 ',"belief":{"cell":[0,2],"heading":"north"},"marks":[{"cell":[1,0],"color":"red","label":"</b>"}]'
go 90 1
[ -z "$1" ] || { printf '%s\n' "$text" >&2; exit 3; }
say '{"type":"reset"}'
go 0 1; go 90 2; go 90 1
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("hook.txt", MAZE);
    folder.write("entries/crasher/bot.sh", BOT);
    folder.write(
        "entries/crasher/bot.toml",
        "name = '<img src=x>'\nrun = ['sh', 'bot.sh', 'crash']",
    );
    folder
}

fn browse(script: &str, folder: &Folder) {
    let mut node = Command::new("node");
    node.arg(project("tests/browser").join(script))
        .current_dir(folder.root());
    Ran::from(node.output().expect("node runs"))
        .exits(0)
        .prints("passed");
}

#[test]
#[ignore = "needs a browser"]
fn the_replay_page_steps_scrubs_and_switches_layers() {
    let folder = folder();
    let large = folder.mazeref("maze generate --size 48 --seed 1".split(' '));
    folder.write("large.txt", large.exits(0).stdout);
    for (name, maze, extra, status) in [("match", "hook", "", 0), ("crash", "large", " crash", 1)] {
        let run = format!(
            "run --maze {maze}.txt --record {name}.jsonl -- sh entries/crasher/bot.sh{extra}"
        );
        folder.mazeref(run.split(' ')).exits(status);
        folder
            .mazeref(format!("replay {name}.jsonl --html {name}.html").split(' '))
            .exits(0);
    }
    browse("replay.js", &folder);
}

#[test]
#[ignore = "needs a browser"]
fn two_matches_play_side_by_side_in_step() {
    let folder = folder();
    let mazeref = |args: &str| folder.mazeref(args.split(' '));
    let run = "run --maze hook.txt --record";
    mazeref(&format!("{run} a.jsonl -- sh entries/crasher/bot.sh crash")).exits(1);
    mazeref(&format!("{run} b.jsonl -- sh entries/crasher/bot.sh")).exits(0);
    mazeref("replay a.jsonl b.jsonl --html pair.html").exits(0);
    browse("pair.js", &folder);
}

#[test]
#[ignore = "needs a browser"]
fn the_site_shows_a_tournament_and_links_to_its_replays() {
    let folder = folder();
    let tournament =
        "tournament --bot flood-fill --bots entries --mazes hook.txt --out site --no-sandbox";
    folder.mazeref(tournament.split(' ')).exits(0);
    browse("site.js", &folder);
}

#[test]
#[ignore = "needs a browser"]
fn thirty_rows_of_the_public_site_fit_a_projector() {
    let folder = folder();
    folder.write(&format!("entries/{}.sh", "long ".repeat(30)), BOT);
    for number in 0..28 {
        folder.write(&format!("entries/{number}.sh"), BOT);
    }
    let mazeref = |args: &str| folder.mazeref(args.split(' ')).exits(0);
    mazeref("tournament --bots entries --mazes hook.txt --out results --no-sandbox");
    mazeref("report results --public site");
    browse("projector.js", &folder);
}

#[test]
#[ignore = "needs a browser"]
fn a_mouse_is_replayed_with_its_picture_and_statistics() {
    let (folder, record) = (Folder::new(), project("tests/fixtures/v2/mms-record.jsonl"));
    (folder.mazeref(["replay", record.to_str().unwrap(), "--html", "mouse.html"])).exits(0);
    browse("mouse.js", &folder);
}
