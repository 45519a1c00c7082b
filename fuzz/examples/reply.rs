//! A bot's lines, decoded, played under Udacity's rules, kept in a record, and shown.

#![no_main]

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::records::{assert_round_trip, assert_shown_safely, set_up};
use mazeref_fuzz::text::assert_printable;
use mazeref_protocol::Reply;
use mazeref_protocol::referee::{decode_ready, decode_reply};
use mazeref_record::{Play, Replies};
use mazeref_rules::{Match, Rules};

fuzz_target!(|bytes: &[u8]| {
    let (mut record, lines) = set_up(bytes, Rules::Udacity);
    let mut game = Match::new(&record.maze, record.limits.max_steps);
    let mut replies = Replies::default();
    for reply in lines.filter_map(|line| decode(str::from_utf8(line).ok()?)) {
        let Some(step) = game.play(reply.action) else {
            break;
        };
        assert!(record.maze.contains(step.to.cell));
        replies.push(reply, &record.maze);
    }
    let (outcome, score) = (game.outcome(), game.score());
    record.outcome = outcome.unwrap_or(record.outcome);
    record.play = Play::Udacity(replies);
    assert_eq!(record.totals().score, score);
    assert!(score.is_none() || score >= Rules::Udacity.optimum(&record.maze));
    assert_round_trip(&record);
    assert_shown_safely(&record);
});

fn decode(line: &str) -> Option<Reply> {
    if let Err(error) = decode_ready(line) {
        assert_printable(&error.to_string());
    }
    let decoded = decode_reply(line).inspect_err(|error| assert_printable(&error.to_string()));
    let decoded = decoded.ok();
    assert_eq!(decode_reply(&format!("\u{feff}{line}\r")).ok(), decoded);

    let reply = decoded?.reply;
    let again = decode_reply(&serde_json::to_string(&reply).unwrap()).unwrap();
    assert_eq!((&again.reply, again.left_out), (&reply, false));
    Some(reply)
}
