//! Reads a bot's lines, and says exactly what is wrong with a bad one.
//!
//! Fields are taken raw and judged one by one, since serde's own messages for tagged enums
//! would mean little to a beginner.

use std::borrow::Cow;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use crate::{Action, Belief, Cell, Heading, Mark, Reply};

/// The longest line that a bot may send, in bytes.
pub const MAX_LINE: usize = 64 * 1024;

const MAX_DEPTH: usize = 64;

/// What is wrong with a line. The text follows "the bot's reply".
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// Most often, debugging text.
    #[error("is not JSON")]
    NotJson,
    /// It begins like an object, and goes wrong.
    #[error("is not valid JSON: {0}")]
    BrokenJson(String),
    /// JSON, but a list, a number or a string.
    #[error("is not a JSON object")]
    NotObject,
    /// Lists or objects inside each other past the limit.
    #[error("is nested more than {MAX_DEPTH} deep")]
    TooDeep,
    /// The type is missing, unknown, or out of turn.
    #[error("needs a \"type\" of {0}")]
    WrongType(&'static str),
    /// A move without one of its numbers.
    #[error("has no \"{0}\"")]
    Missing(&'static str),
    /// A field holds the wrong kind of value.
    #[error("has a \"{0}\" that is not {1}")]
    WrongField(&'static str, &'static str),
}

/// A reply, as far as it could be understood.
#[derive(Debug, PartialEq)]
pub struct Decoded {
    /// The reply without any note, mark or belief that made no sense.
    pub reply: Reply,
    /// Whether any was left out. They are only for the replay, so they never lose a match.
    pub left_out: bool,
}

#[derive(Deserialize)]
struct Fields<'a> {
    #[serde(borrow, rename = "type")]
    kind: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
    rotation: Option<&'a RawValue>,
    movement: Option<&'a RawValue>,
    note: Option<&'a RawValue>,
    marks: Option<&'a RawValue>,
    belief: Option<&'a RawValue>,
}

/// Reads the answer to `start`, and gives the bot's name if it has one.
pub fn decode_ready(line: &str) -> Result<Option<String>, DecodeError> {
    let fields = fields(line)?;
    if fields.kind.and_then(text).as_deref() != Some("ready") {
        return Err(DecodeError::WrongType("\"ready\""));
    }
    let name = |raw| text(raw).ok_or(DecodeError::WrongField("name", "a string"));
    Ok(fields.name.map(name).transpose()?.map(Cow::into_owned))
}

/// Reads the answer to `sense`.
pub fn decode_reply(line: &str) -> Result<Decoded, DecodeError> {
    let fields = fields(line)?;
    let mut reply = Reply::from(match fields.kind.and_then(text).as_deref() {
        Some("move") => Action::Move {
            rotation: number("rotation", fields.rotation)?,
            movement: number("movement", fields.movement)?,
        },
        Some("reset") => Action::Reset,
        _ => return Err(DecodeError::WrongType("\"move\" or \"reset\"")),
    });
    reply.note = fields.note.and_then(label);
    let mut left_out = fields.note.is_some() && reply.note.is_none();
    match fields.marks.map(parse::<Vec<&RawValue>>) {
        Some(Some(marks)) => {
            reply.marks = marks.iter().copied().filter_map(mark).collect();
            left_out |= reply.marks.len() < marks.len();
        }
        Some(None) => left_out = true,
        None => {}
    }
    reply.belief = fields.belief.and_then(belief);
    left_out |= fields.belief.is_some() && reply.belief.is_none();
    Ok(Decoded { reply, left_out })
}

fn fields(line: &str) -> Result<Fields<'_>, DecodeError> {
    let line = line.trim_start_matches(['\u{feff}', ' ', '\t']);
    if line.len() > MAX_DEPTH && is_too_deep(line) {
        return Err(DecodeError::TooDeep);
    }
    if !line.starts_with('{') {
        return Err(match serde_json::from_str::<IgnoredAny>(line) {
            Ok(_) => DecodeError::NotObject,
            Err(_) => DecodeError::NotJson,
        });
    }
    serde_json::from_str(line)
        .map_err(|error| DecodeError::BrokenJson(error.to_string().replace("line 1 ", "")))
}

fn is_too_deep(line: &str) -> bool {
    let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
    line.bytes().any(|byte| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = quoted,
            b'"' => quoted = !quoted,
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MAX_DEPTH
    })
}

fn parse<'a, T: Deserialize<'a>>(raw: &'a RawValue) -> Option<T> {
    serde_json::from_str(raw.get()).ok()
}

fn text(raw: &RawValue) -> Option<Cow<'_, str>> {
    // Only a string with escapes needs a copy.
    (parse(raw).map(Cow::Borrowed)).or_else(|| parse(raw).map(Cow::Owned))
}

fn number(field: &'static str, raw: Option<&RawValue>) -> Result<f64, DecodeError> {
    match raw.ok_or(DecodeError::Missing(field))?.get().parse::<f64>() {
        // `1e999` is a foul like any other large number, and JSON cannot store infinity.
        Ok(value) => Ok(value.clamp(f64::MIN, f64::MAX)),
        Err(_) => Err(DecodeError::WrongField(field, "a number")),
    }
}

/// A string, or a number as it was written: a distance makes a natural label.
fn label(raw: &RawValue) -> Option<String> {
    let digits = || raw.get().parse::<f64>().ok().map(|_| raw.get().to_owned());
    parse(raw).or_else(digits)
}

fn belief(raw: &RawValue) -> Option<Belief> {
    #[derive(Deserialize)]
    struct Fields {
        cell: [f64; 2],
        heading: Heading,
    }
    let Fields { cell, heading } = parse(raw)?;
    let [x, y] = cell.map(|at| Some(at as i32).filter(|&whole| f64::from(whole) == at));
    Some(Belief::anywhere([x?, y?], heading))
}

fn mark(raw: &RawValue) -> Option<Mark> {
    #[derive(Deserialize)]
    struct Fields<'a> {
        cell: Cell,
        #[serde(alias = "colour")]
        color: Option<String>,
        #[serde(borrow)]
        label: Option<&'a RawValue>,
    }
    let fields: Fields = parse(raw)?;
    Some(Mark {
        cell: fields.cell,
        color: fields.color,
        label: match fields.label {
            Some(raw) => Some(label(raw)?),
            None => None,
        },
    })
}
