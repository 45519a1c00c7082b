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
    render(vec![Panel::new(record, "")], Home::Alone)
}

/// Like [`replay_html`], for two matches on one maze: side by side, and in step.
pub fn pair_html(a: &Record, b: &Record) -> String {
    render(vec![Panel::new(a, "A"), Panel::new(b, "B")], Home::Alone)
}

/// A page for a site's folder of replays, beside [`SCRIPT`] as `replay.js` and [`STYLE`] as
/// `replay.css`.
pub fn site_replay_html(record: &Record) -> String {
    render(vec![Panel::new(record, "")], Home::Site)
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
    /// One or two.
    panels: Vec<Panel<'a>>,
    home: Home,
    script: &'a Asset,
    style: &'a Asset,
}

/// One match on a page.
struct Panel<'a> {
    record: &'a Record,
    summary: Summary,
    /// What a pair calls it, and the end of each of its elements' ids. Empty for a match alone.
    letter: &'static str,
    frames: String,
}

fn render(panels: Vec<Panel<'_>>, home: Home) -> String {
    let page = Page {
        panels,
        home,
        script: &SCRIPT,
        style: &STYLE,
    };
    page.to_string()
}

impl Page<'_> {
    fn is_pair(&self) -> bool {
        self.panels.len() > 1
    }

    fn has_wrong_belief(&self) -> bool {
        self.panels.iter().any(|it| it.summary.beliefs.wrong > 0)
    }

    fn seeds(&self) -> String {
        match &self.panels[..] {
            [a, b] if a.record.seed != b.record.seed => {
                format!("seeds {} and {}", a.record.seed, b.record.seed)
            }
            panels => format!("seed {}", panels[0].record.seed),
        }
    }
}

impl<'a> Panel<'a> {
    fn new(record: &'a Record, letter: &'static str) -> Self {
        let summary = record.summary();
        let frames = Frames::new(&Timeline::new(record), summary.score);
        let frames = serde_json::to_string(&frames).expect("frames are plain data");
        Self {
            record,
            summary,
            letter,
            // Only a `<` can end a script element early, and in JSON one is always within a string.
            frames: frames.replace('<', "\\u003c"),
        }
    }

    fn finished(&self) -> bool {
        self.record.outcome == Outcome::Finished
    }

    fn has_log(&self) -> bool {
        self.record.replies.stderr().iter().next().is_some()
    }
}
