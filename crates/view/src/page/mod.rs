//! A match as a web page. Rust works out the frames, and the page's scripts only draw them.

mod assets;
mod frames;

use askama::Template;
use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_rules::{Score, Words};
use mazeref_text::{printable, printable_lines};

use crate::phrases::{size, verb};
use crate::timeline::Timeline;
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
    score: Option<Score>,
    figures: Vec<(&'static str, String)>,
    has_wrong_belief: bool,
    has_stats: bool,
    /// Its colours are meant for a black floor.
    is_night: bool,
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
        self.panels.iter().any(|it| it.has_wrong_belief)
    }

    fn words(&self) -> &'static Words {
        self.panels[0].record.rules().words()
    }

    /// The id, the label and the key of each.
    fn layers(&self) -> [(&'static str, String, char); 6] {
        let (initial, rest) = self.words().optimum.split_at(1);
        [
            ("truth", "True maze".into(), 'T'),
            ("visits", "Visit counts".into(), 'V'),
            ("distances", "Distance to goal".into(), 'D'),
            ("best", initial.to_uppercase() + rest, 'B'),
            ("marks", "Bot’s marks".into(), 'M'),
            ("zoom", "Follow closely".into(), 'Z'),
        ]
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
        let timeline = Timeline::new(record);
        let frames = Frames::new(&timeline);
        let has_wrong_belief = !frames.wrong_beliefs.is_empty();
        let has_stats = !frames.stats.is_empty();
        let frames = serde_json::to_string(&frames).expect("frames are plain data");
        Self {
            record,
            score: record.totals().score,
            figures: timeline.story.figures(),
            has_wrong_belief,
            has_stats,
            is_night: timeline.story.drawings().is_some(),
            letter,
            // Only a `<` can end a script element early, and in JSON one is always within a string.
            frames: frames.replace('<', "\\u003c"),
        }
    }

    fn finished(&self) -> bool {
        self.record.outcome == Outcome::Finished
    }

    fn has_log(&self) -> bool {
        self.record.log().iter().next().is_some()
    }
}
