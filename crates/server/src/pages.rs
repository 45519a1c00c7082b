//! Renders the pages. Their tables are the report's.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::Write;

use askama::Template;
use axum::body::Bytes;
use bytesize::ByteSize;
use flate2::Compression;
use flate2::write::GzEncoder;
use humantime::format_duration;
use include_dir::{Dir, include_dir};
use mazeref_catalog::Playable;
use mazeref_rules::Rules;
use mazeref_text::count;

use crate::contest::{Contest, Phase};
use crate::tables::Table;

pub(crate) static ASSETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets");

const MOST_PICTURES: usize = 12;

/// Text that many will ask for, packed once.
pub(crate) struct Prepared {
    pub(crate) plain: Bytes,
    pub(crate) gzip: Bytes,
    /// The same for the same text.
    pub(crate) edition: u64,
}

impl Prepared {
    pub(crate) fn new(text: String) -> Self {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::new(2));
        let gzip = gzip.write_all(text.as_bytes()).and_then(|()| gzip.finish());
        Self {
            edition: BuildHasherDefault::<DefaultHasher>::default().hash_one(&text),
            gzip: gzip.expect("memory takes any write").into(),
            plain: text.into(),
        }
    }
}

#[derive(Template)]
#[template(path = "front.html")]
struct Front<'a> {
    contest: &'a Contest,
    phase: Phase,
    practice: &'a Table,
    finals: Option<&'a Table>,
}

#[derive(Template)]
#[template(path = "projector.html")]
struct Projector<'a> {
    contest: &'a Contest,
    table: &'a Table,
    is_final: bool,
}

#[derive(Template)]
#[template(path = "organiser.html")]
struct Organiser<'a> {
    contest: &'a Contest,
}

#[derive(Template)]
#[template(path = "final.html")]
struct Final<'a> {
    contest: &'a Contest,
    finals: Option<&'a Table>,
}

#[derive(Template)]
#[template(path = "replay.html")]
struct Replay<'a> {
    contest: &'a Contest,
}

/// `finals` is given only if it is public.
pub(crate) fn front(
    contest: &Contest,
    phase: Phase,
    practice: &Table,
    finals: Option<&Table>,
) -> Prepared {
    Prepared::new(
        Front {
            contest,
            phase,
            practice,
            finals,
        }
        .to_string(),
    )
}

/// It shows the practice table until there is a final to show.
pub(crate) fn projector(contest: &Contest, practice: &Table, finals: Option<&Table>) -> Prepared {
    let (table, is_final) = (finals.unwrap_or(practice), finals.is_some());
    Prepared::new(
        Projector {
            contest,
            table,
            is_final,
        }
        .to_string(),
    )
}

pub(crate) fn organiser(contest: &Contest) -> String {
    Organiser { contest }.to_string()
}

pub(crate) fn final_table(contest: &Contest, finals: Option<&Table>) -> String {
    Final { contest, finals }.to_string()
}

pub(crate) fn replay(contest: &Contest) -> String {
    Replay { contest }.to_string()
}

/// The practice mazes that the front page draws.
pub(crate) fn pictured(contest: &Contest) -> &[Playable] {
    &contest.practice_mazes[..contest.practice_mazes.len().min(MOST_PICTURES)]
}

fn size(bytes: &u64) -> ByteSize {
    ByteSize(*bytes)
}

fn time(time: &std::time::Duration) -> String {
    format_duration(*time).to_string()
}
