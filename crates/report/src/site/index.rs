//! The site's front page.

use std::collections::BTreeMap;

use askama::Template;
use mazeref_text::{count, printable_lines};

use super::chart::Chart;
use super::grid::{SHADES, Square};
use super::replays::Replays;
use super::sizes::MOST_BOTS;
use super::{Board, MatchKey, Site};
use crate::pages::{GENERATOR, STYLE, figure, name};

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
    board: &'a Board,
    squares: Vec<Vec<Square>>,
    charts: [Chart; 2],
}

pub(super) fn render(
    site: &Site,
    replays: &Replays,
    reasons: &BTreeMap<MatchKey, String>,
) -> String {
    let index = Index {
        site,
        replays,
        reasons,
        board: &site.board,
        squares: (0..site.grid.bots)
            .map(|bot| site.grid.row(bot, &site.mazes, replays))
            .collect(),
        charts: site.by_size.charts(),
    };
    index.to_string()
}
