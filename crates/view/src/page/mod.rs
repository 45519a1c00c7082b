//! A match as a web page. Rust works out the frames, and the page's scripts only draw them.

mod assets;
mod frames;

use askama::Template;
use mazeref_protocol::Outcome;
use mazeref_record::{Record, Summary};
use mazeref_text::{printable, printable_lines};

use crate::timeline::Timeline;
use crate::words::{figures, size, verb};
pub use assets::{Asset, SCRIPT, STYLE, THEME};
use frames::Frames;

/// One self-contained page that replays the match, offline.
pub fn replay_html(record: &Record) -> String {
    render(record, Home::Alone)
}

/// A page for a site's folder of replays, beside [`SCRIPT`] as `replay.js` and [`STYLE`] as
/// `replay.css`.
pub fn site_replay_html(record: &Record) -> String {
    render(record, Home::Site)
}

/// Where a page lives.
#[derive(Clone, Copy, PartialEq)]
enum Home {
    /// Anywhere, so its script and style are inside it.
    Alone,
    /// In a site's folder of replays, which share one script and one style.
    Site,
}

#[derive(Template)]
#[template(path = "replay.html")]
struct Page<'a> {
    record: &'a Record,
    summary: Summary,
    home: Home,
    script: &'a Asset,
    style: &'a Asset,
    frames: String,
}

fn render(record: &Record, home: Home) -> String {
    let summary = record.summary();
    let frames = Frames::new(&Timeline::new(record), summary.score);
    let frames = serde_json::to_string(&frames).expect("frames are plain data");
    let page = Page {
        record,
        summary,
        home,
        script: &SCRIPT,
        style: &STYLE,
        // Only a `<` can end a script element early, and in JSON one is always within a string.
        frames: frames.replace('<', "\\u003c"),
    };
    page.to_string()
}

impl Page<'_> {
    fn finished(&self) -> bool {
        self.record.outcome == Outcome::Finished
    }
}
