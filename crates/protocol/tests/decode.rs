//! What the referee accepts from a bot, and what it says of the rest.

use mazeref_protocol::referee::{decode_ready, decode_reply};
use mazeref_protocol::{Action, Belief, Cell, Heading, Mark, Reply, Rotation};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn order_spacing_escapes_and_unknown_fields_make_no_difference() {
    for line in [
        r#"{"type":"move","rotation":-90,"movement":2}"#,
        r#"  { "movement" : 2.0 , "rotation" : -9e1, "type" : "move" }  "#,
        r#"{"type":"\u006dove","rotation":-90,"movement":2,"x":{"type":[1e999]},"name":7}"#,
        r#"{"type":"move","rotation":-90,"movement":2,"note":null,"marks":null}"#,
        "\u{feff}{\"type\":\"move\",\"rotation\":-90,\"movement\":2}\r",
    ] {
        let decoded = decode_reply(line).unwrap();
        assert_eq!(decoded.reply, Reply::go(Rotation::Left, 2), "{line}");
        assert!(!decoded.left_out, "{line}");
    }
}

#[test]
fn a_number_too_large_for_a_float_is_still_a_move() {
    let decoded = decode_reply(r#"{"type":"move","rotation":0,"movement":-1e999}"#).unwrap();
    let (rotation, movement) = (0.0, f64::MIN);
    assert_eq!(decoded.reply.action, Action::Move { rotation, movement });
}

#[test]
fn the_name_is_optional() {
    assert_eq!(decode_ready(r#"{"type":"ready"}"#), Ok(None));
    assert_eq!(
        decode_ready(r#"{"name":"é","type":"ready"}"#),
        Ok(Some("é".into()))
    );
}

#[test]
fn each_mistake_is_named() {
    let deep = format!(
        r#"{{"type":"reset","x":{}{}}}"#,
        "[".repeat(64),
        "]".repeat(64)
    );
    for (line, error) in [
        ("exploring (3, 4)", "is not JSON"),
        (r#"["move",0,1]"#, "is not a JSON object"),
        (
            r#"{"type":"reset"}{"type":"reset"}"#,
            "is not valid JSON: trailing characters at column 17",
        ),
        (
            r#"{"type":"ready"}"#,
            r#"needs a "type" of "move" or "reset""#,
        ),
        (
            r#"{"rotation":0,"movement":1}"#,
            r#"needs a "type" of "move" or "reset""#,
        ),
        (r#"{"type":"move","rotation":0}"#, r#"has no "movement""#),
        (
            r#"{"type":"move","rotation":"90","movement":1}"#,
            r#"has a "rotation" that is not a number"#,
        ),
        (
            r#"{"type":"move","rotation":0,"movement":true}"#,
            r#"has a "movement" that is not a number"#,
        ),
        (&deep, "is nested more than 64 deep"),
    ] {
        assert_eq!(decode_reply(line).unwrap_err().to_string(), error);
    }
}

#[test]
fn brackets_in_a_note_are_not_nesting() {
    let note = format!("\"{}", "[".repeat(100));
    let line = serde_json::to_string(&Reply::reset().with_note(&note)).unwrap();
    assert_eq!(decode_reply(&line).unwrap().reply.note, Some(note));
}

#[test]
fn a_malformed_mark_is_left_out_and_the_rest_stand() {
    let line =
        r#"{"type":"reset","marks":[{"cell":[-1,0]},7,{"cell":[1,2],"colour":"red","label":12}]}"#;
    let decoded = decode_reply(line).unwrap();
    let mark = Mark::new(Cell::new(1, 2))
        .with_color("red")
        .with_label("12");
    assert_eq!((decoded.reply.marks, decoded.left_out), (vec![mark], true));
    assert!(
        decode_reply(r#"{"type":"reset","note":{}}"#)
            .unwrap()
            .left_out
    );
}

#[test]
fn a_belief_may_lie_outside_the_maze_and_a_malformed_one_is_left_out() {
    let decode = |belief| decode_reply(&format!(r#"{{"type":"reset","belief":{belief}}}"#));
    let outside = decode(r#"{"heading":"west","cell":[-1,2.0],"sure":true}"#).unwrap();
    let expected = Belief::anywhere([-1, 2], Heading::West);
    assert_eq!(
        (outside.reply.belief, outside.left_out),
        (Some(expected), false)
    );
    for malformed in [
        "7",
        r#""lost""#,
        r#"{"cell":[1,2]}"#,
        r#"{"cell":[1,2],"heading":"up"}"#,
        r#"{"cell":[1.5,2],"heading":"west"}"#,
        r#"{"cell":[1e999,2],"heading":"west"}"#,
        r#"{"cell":[1,2,3],"heading":"west"}"#,
    ] {
        let decoded = decode(malformed).unwrap();
        assert_eq!((decoded.reply, decoded.left_out), (Reply::reset(), true));
    }
}

const VALID: &str = r#"{"type":"move","rotation":90,"movement":1.5,"note":"é","marks":[{"cell":[1,2],"label":"\n"}],"belief":{"cell":[0,1],"heading":"east"}}"#;

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_bytes_panic_the_decoder_and_what_it_accepts_round_trips(
        noise in prop::collection::vec(any::<u8>(), 0..40),
        edit in r#"[\[\]{}",:\\0-9eE.u-]{0,3}"#,
        at in 0..VALID.len() - 3,
        removed in 0..3_usize,
    ) {
        let mut edited = VALID.as_bytes().to_vec();
        edited.splice(at..at + removed, edit.bytes());
        for bytes in [noise, edited] {
            let line = String::from_utf8_lossy(&bytes);
            prop_assert!(decode_ready(&line).is_err());
            if let Ok(decoded) = decode_reply(&line) {
                let again = decode_reply(&serde_json::to_string(&decoded.reply).unwrap());
                prop_assert_eq!(again.unwrap().reply, decoded.reply);
            }
        }
    }
}
