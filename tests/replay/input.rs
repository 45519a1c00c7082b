//! `mazeref replay --input`.

use crate::support::Folder;

const READY: &str = r#"{"type":"ready"}"#;
const NORTH: &str = r#"{"type":"move","rotation":0,"movement":1}"#;
const RESET: &str = r#"{"type":"reset"}"#;

#[test]
fn it_prints_exactly_what_the_bot_heard_however_the_match_ended() {
    for replies in [
        &[READY, NORTH, RESET, NORTH][..],
        &[READY, RESET, RESET, RESET, RESET],
        &[READY, NORTH, "oops"],
        &[READY, "oops"],
        &[READY],
        &["oops"],
    ] {
        let folder = Folder::new();
        folder.write("maze.txt", crate::support::scripts::CORRIDOR);
        let flags = "--maze maze.txt --seed 7 --max-steps 4 --move-time 1s --record match.jsonl";
        let replies: Vec<_> = replies.iter().map(|&reply| reply.into()).collect();
        folder.parrot(&flags.split(' ').collect::<Vec<_>>(), &replies);
        let ran = folder
            .mazeref(["replay", "match.jsonl", "--input"])
            .exits(0);
        assert_eq!(ran.stdout, folder.read("heard"), "{replies:?}");
    }
}

#[test]
fn a_bot_that_never_started_was_sent_nothing() {
    let folder = Folder::new();
    folder
        .mazeref(["run", "--record", "match.jsonl", "--", "./missing"])
        .exits(1);
    let ran = folder
        .mazeref(["replay", "match.jsonl", "--input"])
        .exits(0);
    assert_eq!(ran.stdout, "");
}
