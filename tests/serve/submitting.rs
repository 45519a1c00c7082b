//! What an entrant sends, and what they learn of it.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

use super::*;

#[test]
fn an_author_sees_the_build_the_scores_and_the_change_since_last_time() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let ann = host.join("Ann");
    host.submit(&ann, bot(SLOW));
    let manifest = "build = ['sh', '-c', 'echo compiled; cp source made']\nrun = ['sh', 'made']";
    let source = format!("{}{QUICK}", scripts::PRELUDE);
    let mut second = host.judged(host.submit(
        &ann,
        zip(&[("top/bot.toml", manifest), ("top/source", &source)]),
    ));
    second["arrived"].take();
    insta::assert_snapshot!("submission", format!("{second:#}"));
    host.send(&ann, "GET submissions/2/replays/1", "")
        .is(200)
        .says("<canvas");
    host.send(&ann, "GET submissions/2/replays/2", "").is(404);
}

#[test]
fn the_latest_that_started_counts_unless_another_is_chosen() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let ann = host.join("Ann");
    let score = || {
        let table = host.get("", "standings");
        table["standings"]
            .as_array()
            .unwrap()
            .iter()
            .find(|row| row["entry"] == "Ann")
            .unwrap()["mean_score"]
            .clone()
    };
    let failure = text(&host.judged(host.submit(&ann, "not an archive"))["results"]["failure"]);
    assert!(failure.starts_with("Ann/bot.zip is not a zip"), "{failure}");
    assert_eq!(score(), json!(null));

    let quick = host.submit(&ann, bot(QUICK));
    host.submit(&ann, bot(SLOW));
    let broken = host.judged(host.submit(&ann, bot("echo 'NameError: oops' >&2; exit 1")));
    assert_eq!(broken["summary"]["cause"], "NameError: oops");
    assert_eq!((&broken["counts"], score()), (&json!(false), json!(1.133)));

    let choose = |id| host.send(&ann, "PUT me/choice", json!({"submission": id}).to_string());
    choose(Some(quick)).is(204);
    assert_eq!(score(), 1.067);
    choose(None).is(204);
    assert_eq!(score(), 1.133);
    choose(Some(host.submit(&host.join("Bob"), bot(QUICK)))).is(404);
}

#[test]
fn one_who_submits_often_delays_nobody() {
    let folder = Folder::contest(PATIENT);
    let host = folder.host(folder.serve_command("--no-sandbox --jobs 1"));
    let [ann, bob] = ["Ann", "Bob"].map(|name| host.join(name));
    host.submit(&ann, held(&folder, QUICK));
    folder.await_line("begun");
    for token in [&ann, &ann, &bob] {
        host.submit(token, bot(QUICK));
    }
    let queue = host.get(&host.organiser, "queue");
    assert_eq!(
        (&queue["playing"][0]["id"], &queue["queued"][0]["id"]),
        (&json!(1), &json!(4))
    );
    assert_eq!(host.get(&ann, "submissions/1")["state"], "playing");
    host.send(&host.organiser, "POST submissions/1/again", "")
        .is(409);
    folder.write("gate", "\n");
    host.judged(3);
    let log = folder.read("log");
    let order = log
        .lines()
        .filter_map(|line| line.strip_prefix("note: submission ")?.split(' ').next());
    assert_eq!(Vec::from_iter(order), ["1", "4", "2", "3"]);
}

#[test]
fn removing_an_entrant_ends_their_match() {
    let folder = Folder::contest(PATIENT);
    let host = folder.serve();
    folder.fifo("begun");
    let script = format!(
        "exec 3>'{}'; echo >&3; sleep 170; echo survived >&3",
        folder.path("begun").display()
    );
    host.submit(&host.join("Ann"), bot(&script));
    let lifeline = folder.await_line("begun");
    host.order("DELETE entrants/1");
    lifeline.assert_cut();
}

#[test]
fn the_organiser_can_play_a_submission_again() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let flaky = bot(&format!(
        "[ -e '{}' ] || exit 1; {QUICK}",
        folder.path("mended").display()
    ));
    assert_eq!(
        host.judged(host.submit(&host.join("Ann"), flaky))["summary"]["finished"],
        0
    );
    folder.write("mended", "");
    host.order("POST submissions/1/again");
    assert_eq!(host.judged(1)["summary"]["finished"], 2);
    assert_eq!(rows(&host.get("", "standings"))[0], "Ann 2");
}

#[test]
fn an_event_comes_when_the_table_changes() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let mut stream = TcpStream::connect(host.address()).unwrap();
    stream
        .write_all(b"GET /api/v1/events HTTP/1.1\r\nHost: a\r\n\r\n")
        .unwrap();
    let mut events = BufReader::new(stream)
        .lines()
        .map(Result::unwrap)
        .filter(|line| line.starts_with("data:"));
    assert_eq!(events.next().unwrap(), r#"data: {"phase":"open"}"#);
    host.submit(&host.join("Ann"), bot(QUICK));
    events.next().unwrap();
    host.send("", "GET /projector.html", "").says("Ann");
    host.order("POST close");
    assert_eq!(events.next().unwrap(), r#"data: {"phase":"closed"}"#);
}

#[test]
fn submit_joins_packs_a_folder_and_follows_the_result() {
    let folder = Folder::contest("");
    let host = folder.serve();
    folder.write("mine/bot.toml", "run = ['sh', 'bot.sh']");
    folder.write_bot("mine/bot.sh", SLOW);
    folder.write("mine/.git/config", "");
    let invitation = format!("{}/#invite={}", host.url, host.invite);
    folder
        .mazeref(["submit", &invitation, "--bot", "mine"])
        .exits(2)
        .says("--name");
    folder
        .mazeref(["submit", &invitation, "--name", "Ann"])
        .exits(2)
        .says("--bot");
    let joined = folder
        .mazeref(["submit", &invitation, "--name", "Ann", "--bot", "mine"])
        .exits(0);
    let link = joined
        .stderr
        .lines()
        .find(|line| line.contains("#token="))
        .unwrap()
        .trim();
    let sent = host.order("GET submissions/1/file").text();
    assert!(sent.contains("bot.sh") && !sent.contains(".git"));

    folder.write_bot("better.sh", QUICK);
    insta::assert_snapshot!(
        "submit",
        folder
            .mazeref(["submit", link, "better.sh"])
            .exits(0)
            .stdout
    );

    folder.write_bot(
        "mine/bot.sh",
        "hello; go 0 0; printf 'oops \\033[2J' >&2; exit 3",
    );
    let mut command = folder.command(["submit", &host.url]);
    command
        .current_dir(folder.path("mine"))
        .env("MAZEREF_TOKEN", link.split('=').nth(1).unwrap());
    let ran = support::Ran::from(command.output().unwrap()).exits(1);
    ran.prints("finished 0 of 2").prints("oops \\u{1b}[2J");

    host.order("POST close");
    folder
        .mazeref(["submit", link, "better.sh"])
        .exits(2)
        .says("the contest has closed");
}
