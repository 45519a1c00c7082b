//! Restarts, crashes, full disks and old folders.

use std::process::Command;

use super::*;
use crate::support::project;

#[test]
fn an_upload_survives_a_kill_and_no_stored_match_is_played_twice() {
    let folder = Folder::contest(PATIENT);
    let host = folder.serve();
    let (ann, invite) = (host.join("Ann"), host.invite.clone());
    let count = |name| {
        format!(
            "echo {name} >>'{}'; {QUICK}",
            folder.path("played").display()
        )
    };
    host.judged(host.submit(&ann, bot(&count("done"))));
    host.submit(&ann, held(&folder, &count("playing")));
    folder.await_line("begun");
    host.submit(&ann, bot(&count("queued")));
    folder.write("contest/.draft-cut-short/.body", "half");
    drop(host);

    let host = folder.serve();
    assert_eq!(host.invite, invite);
    assert_eq!(host.judged(3)["results"]["previous"], 2);
    assert_eq!(
        folder.read("played"),
        "done\ndone\nplaying\nplaying\nqueued\nqueued\n"
    );
    assert_eq!(host.get(&ann, "submissions").as_array().unwrap().len(), 3);
    assert!(!folder.path("contest/.draft-cut-short").exists());
}

#[test]
fn other_practice_mazes_judge_everything_again() {
    let folder = Folder::contest("");
    let host = folder.serve();
    host.judged(host.submit(&host.join("Ann"), bot(QUICK)));
    drop(host);
    folder.write("contest/mazes/practice/c.txt", scripts::CORRIDOR);
    let host = folder.serve();
    assert_eq!(host.judged(1)["summary"]["finished"], 3);
    assert_eq!(rows(&host.get("", "standings"))[0], "Ann 3");
    assert!(folder.read("log").contains("judging 1 submission again"));
}

#[test]
fn a_contest_of_version_1_opens_whole() {
    let folder = Folder::new();
    let copied = Command::new("cp")
        .arg("-R")
        .arg(project("tests/fixtures/v1/contest"))
        .arg(folder.path("contest"))
        .status();
    assert!(copied.unwrap().success());
    let host = folder.serve();
    assert_eq!(
        rows(&host.get("", "standings")),
        ["Ann 2", "flood-fill 2", "Bob 2"]
    );
    assert_eq!(rows(&host.get("", "final")), ["Ann 3", "Bob 3"]);
    let ann = folder.read("contest/token-of-ann");
    assert_eq!(
        host.get(ann.trim(), "submissions/2")["results"]["verdict"],
        "better"
    );
    host.send(ann.trim(), "GET submissions/1/replays/0", "")
        .is(200);
    assert!(!folder.read("log").contains("again"));
    drop(host);

    let file = folder.path("contest/contest.sqlite");
    let mut newer = fs::read(&file).unwrap();
    // SQLite keeps `user_version` in bytes 60 to 63.
    newer[63] = 2;
    fs::write(file, newer).unwrap();
    support::Ran::from(folder.serve_command("--no-sandbox").output().unwrap())
        .exits(2)
        .says("version 2 contest");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a mount namespace"]
fn a_full_disk_refuses_new_uploads_and_loses_no_old_one() {
    let folder = Folder::contest(PATIENT);
    let disk = support::disk::Disk::new(&folder);
    let run = |script| assert!(disk.command(script).status().unwrap().success());
    drop(folder.serve());
    run("cp -a contest small");
    let serve =
        || {
            folder.host(disk.command(
                r#"exec "$0" serve small/contest --json --no-sandbox --listen 127.0.0.1:0"#,
            ))
        };

    let host = serve();
    let ann = host.join("Ann");
    host.submit(&ann, held(&folder, QUICK));
    folder.await_line("begun");
    host.submit(&ann, bot(SLOW));
    let filler = disk.path("filler");
    fs::write(&filler, vec![1; 9 << 20]).unwrap_err();
    host.send(&ann, "POST submissions", bot(QUICK))
        .is(507)
        .says("disk is full");
    folder.write("gate", "\n");
    eventually(|| {
        folder
            .read("log")
            .contains("submissions must wait")
            .then_some(())
    });
    drop(host);

    let host = serve();
    assert_eq!(host.get(&ann, "submissions/2")["summary"], json!(null));
    fs::remove_file(filler).unwrap();
    assert_eq!(
        [1, 2].map(|id| host.judged(id)["summary"]["finished"].clone()),
        [2, 2]
    );
    assert_eq!(host.submit(&ann, bot(QUICK)), 3);
}
