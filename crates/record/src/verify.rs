//! Compares what a record file says with what the rules say.

use std::fmt::Display;

/// A claim in a record file that the rules do not bear out.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{place} disagrees about {about}\n  the record says: {recorded}\n  the rules say:   {judged}"
)]
pub struct Disagreement {
    place: String,
    about: &'static str,
    recorded: String,
    judged: String,
}

pub(crate) fn shown(value: Option<impl Display>) -> String {
    value.map_or("none".into(), |value| value.to_string())
}

pub(crate) fn compare<T: PartialEq + Display>(
    place: impl Display,
    about: &'static str,
    recorded: T,
    judged: T,
) -> Option<Disagreement> {
    (recorded != judged).then(|| Disagreement {
        place: place.to_string(),
        about,
        recorded: recorded.to_string(),
        judged: judged.to_string(),
    })
}
