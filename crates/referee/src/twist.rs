//! Matches that try a bot's manners.

use mazeref_protocol::referee::Request;

/// One of each kind of value.
const UNKNOWN_FIELDS: &str =
    r#","x_text":"a, b","x_number":7.5,"x_list":[8,9],"x_object":{"x_flag":true,"x_none":null}}"#;

/// How a match departs from an ordinary one, to try a bot's manners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Twist {
    /// An ordinary match.
    None,
    /// A reply that is left over after the last step is a failure.
    Strict,
    /// Strict, and the bot gets only a moment to exit.
    Hurried,
    /// Hurried, and each message has more fields.
    UnknownFields,
    /// Stdin closes after the first step, with no `end`, as if the steps had run out.
    BreakOff,
}

impl Twist {
    pub(crate) fn encode(self, request: &Request, line: &mut Vec<u8>) {
        request.encode(line);
        if self == Self::UnknownFields {
            line.truncate(line.len() - "}\n".len());
            line.extend(UNKNOWN_FIELDS.bytes().chain([b'\n']));
        }
    }
}
