//! The site's front page.

use std::collections::BTreeMap;

use askama::Template;
use mazeref_text::{clip, count, printable, printable_lines};
use mazeref_view::{Asset, THEME};

use super::chart::Chart;
use super::grid::{SHADES, Square};
use super::replays::Replays;
use super::sizes::MOST_BOTS;
use super::standings::{self, Row};
use super::{MatchKey, Site};

/// Marks the page as one that a rebuild may replace.
const GENERATOR: &str = r#"<meta name="generator" content="mazeref">"#;
const NAME_CHARS: usize = 80;
/// A shape for each line of the chart, so that colour is not the only way to tell them apart.
const MARKERS: [&str; MOST_BOTS] = [
    "m-5 0a5 5 0 1 0 10 0 5 5 0 1 0-10 0",
    "m-4.5-4.5h9v9h-9z",
    "m0-6 6 10.5h-12z",
    "m0-6.5 6.5 6.5-6.5 6.5-6.5-6.5z",
    "m0 6 6-10.5h-12z",
    "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "m6 0-10.5 6v-12z",
    "m-5.5-5.5h11l-11 11h11z",
];

#[derive(Template)]
#[template(path = "site/index.html")]
struct Index<'a> {
    site: &'a Site,
    replays: &'a Replays,
    reasons: &'a BTreeMap<MatchKey, String>,
    planned: u64,
    style: Asset,
    rows: Vec<Row<'a>>,
    squares: Vec<Vec<Square>>,
    charts: [Chart; 2],
}

pub(super) fn render(
    site: &Site,
    replays: &Replays,
    reasons: &BTreeMap<MatchKey, String>,
) -> String {
    let style = [THEME, include_str!("../../assets/site.css")];
    let index = Index {
        site,
        replays,
        reasons,
        planned: (site.standings.len() * site.mazes.len()) as u64 * u64::from(site.repeats),
        style: Asset::new(&style),
        rows: standings::rows(&site.standings),
        squares: (0..site.grid.bots)
            .map(|bot| site.grid.row(bot, &site.mazes, replays))
            .collect(),
        charts: site.by_size.charts(),
    };
    index.to_string()
}

pub(super) fn is_ours(page: &[u8]) -> bool {
    String::from_utf8_lossy(page).contains(GENERATOR)
}

fn name(text: &str) -> String {
    clip(&printable(text), NAME_CHARS)
}

fn figure(value: &Option<f64>, decimals: usize) -> String {
    value.map_or("–".into(), |value| format!("{value:.decimals$}"))
}
