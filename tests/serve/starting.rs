//! Making a contest, and refusing to start one that could not be fair.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;

use rustix::process::Signal;

use super::*;
use crate::support::Ran;

fn refused(folder: &Folder, flags: &str) -> Ran {
    Ran::from(folder.serve_command(flags).output().unwrap()).exits(2)
}

#[test]
fn a_new_folder_becomes_a_working_contest_with_mazes_of_its_own() {
    let [folder, other] = [Folder::new(), Folder::new()];
    other.settings("");
    let (host, _other) = (folder.serve(), other.serve());
    assert_eq!(rows(&host.get("", "standings")), ["scout 10"]);
    assert_eq!(
        fs::read_dir(folder.path("contest/mazes/final"))
            .unwrap()
            .count(),
        50
    );
    let maze = "contest/mazes/final/final-01.txt";
    assert_ne!(folder.read(maze), other.read(maze));
    assert!(
        folder
            .read("contest/contest.toml")
            .contains("# deadline = ")
    );
    let mode = |path| {
        fs::metadata(folder.path(path))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    assert_eq!(
        [mode("contest"), mode("contest/organiser-token")],
        [0o700, 0o600]
    );

    let (ann, starter) = (
        host.join("Ann"),
        host.send("", "GET starters/shell", "").is(200),
    );
    assert_eq!(
        host.judged(host.submit(&ann, starter.body))["summary"]["finished"],
        10
    );
    host.send("", "GET /", "")
        .says("may reorder the practice table")
        .says("practice-10");
}

#[test]
fn a_contest_can_have_the_rules_of_mms() {
    let folder = Folder::new();
    for dir in ["practice", "final"] {
        let generate = format!(
            "maze generate --size 6 --count 2 --seed {} --out contest/mazes/{dir}",
            dir.len()
        );
        folder.mazeref(generate.split(' ')).exits(0);
    }
    let host = folder.host(folder.serve_command("--no-sandbox --rules mms"));
    host.send("", "GET /", "")
        .says("rules of the mms simulator");
    host.send("", "GET starters/python", "").is(200);
    host.send("", "GET starters/shell", "").is(404);
    let ann = host.join("Ann");
    let manifest = format!(
        "run = [{:?}, 'bot', '{}']",
        support::MAZEREF,
        mazeref_bots::MICE[1].name
    );
    let mouse = host.judged(host.submit(&ann, zip(&[("bot.toml", &manifest)])));
    assert_eq!(mouse["summary"]["finished"], 2);
    host.send(&ann, "GET submissions/1/replays/0", "").is(200);
    let robot = host.judged(host.submit(
        &ann,
        zip(&[("bot.toml", "rules = 'udacity'\nrun = ['true']")]),
    ));
    assert!(text(&robot["results"]["failure"]).contains("written for the udacity rules"));
    assert!(rows(&host.get("", "standings")).contains(&"dart 2".into()));
    host.order("POST close");
    assert_eq!(rows(&host.finals(1)), ["Ann 2"]);
    drop(host);
    refused(&folder, "--no-sandbox --rules udacity").says("has the rules mms");
}

#[test]
fn the_links_are_printed_and_a_signal_stops_it() {
    let folder = Folder::contest("url = 'https://example.org/cup/'");
    let mut command = folder.command("serve contest --no-sandbox --listen 127.0.0.1:0".split(' '));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let lines: Vec<_> = lines.take(4).flatten().collect();
    scripts::signal(&child, Signal::INT);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(
        lines[2].contains(" https://example.org/cup/#invite="),
        "{lines:?}"
    );
    let token = folder.read("contest/organiser-token");
    assert!(lines[3].ends_with(&format!(
        " https://example.org/cup/organiser.html#token={}",
        token.trim()
    )));
}

#[test]
fn a_slip_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("contest/thesis.tex", "");
    refused(&folder, "--no-sandbox").says("such as thesis.tex");
    assert_eq!(fs::read_dir(folder.path("contest")).unwrap().count(), 1);

    let folder = Folder::contest("");
    let host = folder.serve();
    refused(&folder, "--no-sandbox").says("another mazeref is serving");
    folder
        .mazeref([
            "serve",
            "second",
            "--no-sandbox",
            "--listen",
            host.address(),
        ])
        .exits(2)
        .says("cannot listen");
    drop(host);
    folder.write("contest/mazes/final/leaked.txt", scripts::CORRIDOR);
    refused(&folder, "--no-sandbox").says("leaked is also a practice maze");
    folder.settings("titel = 'Cup'");
    refused(&folder, "--no-sandbox")
        .says("line 2")
        .says("unknown field `titel`");
}

#[test]
fn a_confined_bot_and_its_build_read_nothing_of_the_contest() {
    let folder = Folder::contest("");
    if mazeref_process::Sandbox::new(&[]).is_err() {
        refused(&folder, "").says("--no-sandbox");
        return;
    }
    refused(&folder, "--allow-read .").says("a confined bot could read");
    refused(&folder, "--allow-read contest/mazes/practice").says("in the contest's folder");

    let host = folder.host(folder.serve_command(""));
    let (ann, eve) = (host.join("Ann"), host.join("Eve"));
    host.judged(host.submit(&ann, bot(QUICK)));
    let pry = format!(
        "cat own.txt; cd '{}'; cat organiser-token mazes/final/* mazes/final/secret-1.txt uploads/1/Ann/bot.zip contest.toml; ls .",
        folder.path("contest").display()
    );
    let manifest = "build = ['sh', '-c', 'sh pry.sh; true']\nrun = ['sh', '-c', 'sh pry.sh >&2']";
    let archive = zip(&[
        ("bot.toml", manifest),
        ("pry.sh", &pry),
        ("own.txt", "its own file"),
    ]);
    let results = &host.judged(host.submit(&eve, archive))["results"];
    for said in [
        text(&results["build_log"]),
        text(&results["matches"][0]["failure"]),
    ] {
        assert!(
            said.contains("its own file") && said.contains("organiser-token: Permission denied"),
            "{said}"
        );
        for secret in [
            &*host.organiser,
            "o---o",
            "PK",
            "flood-fill",
            "contest.sqlite",
        ] {
            assert!(!said.contains(secret), "{said}");
        }
    }
    assert!(!folder.path(".cache/mazeref/builds-1").exists());
}
