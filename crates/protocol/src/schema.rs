//! Keeps `protocol/schema.json` the same as the types.

use std::{env, fs};

use schemars::{Schema, SchemaGenerator, json_schema};

use crate::Heading;
use crate::reply::BotMessage;
use crate::request::Request;

pub(crate) fn heading(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "type": "string", "enum": Heading::ALL })
}

#[test]
fn the_published_schema_matches_the_types() {
    let mut generator = SchemaGenerator::default();
    let messages = [
        generator.subschema_for::<Request>(),
        generator.subschema_for::<BotMessage>(),
    ];
    let schema = json_schema!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A line of the mazeref protocol, version 1",
        "oneOf": messages,
        "$defs": generator.definitions(),
    });
    let generated = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../protocol/schema.json");
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(path, &generated).unwrap();
    }
    assert!(
        fs::read_to_string(path)
            .unwrap()
            .lines()
            .eq(generated.lines()),
        "protocol/schema.json is out of date; run the tests with UPDATE_GENERATED=1"
    );
}
