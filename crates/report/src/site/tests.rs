use std::fs;
use std::path::Path;

use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_rules::{Rules, Score};
use tempfile::tempdir;

use super::{Board, MatchKey, MatchResult, ReportError, Site, SiteMaze, Standing};

/// Text that would end a script, add an element, and clear a terminal.
const HOSTILE: &str = "</script><img src=x>\"&\x1b[2J\u{ffff}";

fn hostile() -> Record {
    let stored = include_bytes!("../../../../tests/fixtures/v1/record.jsonl");
    Record {
        bot: HOSTILE.into(),
        outcome: Outcome::Crashed,
        detail: Some(HOSTILE.into()),
        stderr: HOSTILE.into(),
        ..Record::read(&stored[..]).unwrap().record
    }
}

/// Mazes are 12×12 and 16×16 by turns, and each has a best race of 20.
fn site(bots: usize, mazes: usize, repeats: u32) -> Site {
    let standing = |bot| Standing {
        rank: bot + 1,
        bot: format!("{bot}/../{HOSTILE}"),
        entry: Some(HOSTILE.into()),
        matches: 4,
        finished: 3,
        wins: 1,
        mean_score: Some(25.0),
        mean_over_optimal: Some(5.0),
        interval: Some([4.0, 6.5]),
        close_to_next: bot == 0,
    };
    let maze = |maze| SiteMaze {
        name: format!("{maze}{HOSTILE}"),
        width: [12, 16][maze % 2],
        height: [12, 16][maze % 2],
        rules: Rules::Udacity,
        optimum: Score::new(0, 20),
    };
    let board = Board {
        title: HOSTILE.into(),
        standings: (0..bots).map(standing).collect(),
        rules: Rules::Udacity,
        mazes,
        repeats,
    };
    Site::new(board, (0..mazes).map(maze).collect())
}

/// A race of no steps stands for a crash.
fn result(bot: usize, maze: usize, seed: u32, race: u32) -> MatchResult {
    MatchResult {
        key: MatchKey { bot, maze, seed },
        outcome: if race > 0 {
            Outcome::Finished
        } else {
            Outcome::Crashed
        },
        is_misfit: false,
        score: (race > 0).then(|| Score::new(30, race)),
    }
}

fn write(site: &Site, folder: &Path) -> String {
    site.write(folder, |_| Ok(hostile())).unwrap();
    fs::read_to_string(folder.join("index.html")).unwrap()
}

fn page(mut site: Site, results: &[MatchResult]) -> String {
    results.iter().for_each(|result| site.add(result));
    write(&site, tempdir().unwrap().path())
}

fn replays(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder.join("replays")).unwrap();
    let mut names: Vec<_> = entries
        .map(|e| e.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn a_square_averages_the_finished_repeats_and_links_to_the_first_failure() {
    let results = [(1, 22), (2, 0), (3, 24), (4, 0)].map(|(seed, race)| result(0, 0, seed, race));
    let page = page(site(1, 2, 4), &results);
    let square = r#"<td class="shade-1" title="score 24.000, best race 20"><a href="replays/match-1-1-2.html"><span>+4.0</span><small>✕ 2 of 4</small>"#;
    assert!(page.contains(square), "{page}");
    assert!(page.contains("not played") && page.contains("4 of the tournament’s 8 matches"));
}

#[test]
fn the_benchmarks_add_one_and_two_explore_steps_a_cell_to_the_best_race() {
    let page = page(site(1, 2, 1), &[result(0, 0, 1, 22), result(0, 1, 1, 0)]);
    assert!(page.contains("<td>23.00</td><td>–</td>"));
    assert!(page.contains("lower benchmark</th><td>24.80</td><td>28.53</td>"));
    assert!(page.contains("upper benchmark</th><td>29.60</td><td>37.07</td>"));
    assert!(page.contains("<td>3.00</td><td>–</td>"));
    assert!(page.contains("upper benchmark</th><td>9.60</td><td>17.07</td>"));
    assert!(!page.contains("provisional"));
}

#[test]
fn the_order_of_the_matches_makes_no_difference() {
    let mut results: Vec<_> = (0..40)
        .map(|n| result(n % 2, n / 2 % 2, 1 + n as u32 / 4, n as u32 % 3 * 21))
        .collect();
    let forwards = page(site(2, 2, 10), &results);
    results.reverse();
    assert_eq!(page(site(2, 2, 10), &results), forwards);
}

#[test]
fn a_strangers_text_adds_no_element() {
    let page = page(site(1, 1, 1), &[result(0, 0, 1, 0)]);
    assert!(!page.contains("<img") && !page.contains("script>") && !page.contains('\x1b'));
    assert!(page.contains("<pre>&#60;/script&#62;"));
}

#[test]
fn a_site_with_no_matches_has_no_stray_numbers() {
    let mut site = site(2, 2, 1);
    for standing in &mut site.board.standings {
        (standing.matches, standing.finished) = (0, 0);
    }
    let page = page(site, &[]);
    assert!(page.contains("No match failed") && !page.contains("NaN"));
}

#[test]
fn a_hundred_thousand_matches_make_a_small_site_that_says_what_it_left_out() {
    let shapes = [
        (
            1250,
            80,
            [
                "first 1000 of 1250 bots",
                "best 60 of 1250 bots",
                "leaves out 42000 failures",
            ],
        ),
        (
            10,
            10_000,
            [
                "first 50 of 10000 mazes",
                "best 8 of 10 bots",
                "and 4997 more",
            ],
        ),
    ];
    for (bots, mazes, notes) in shapes {
        let (mut site, folder) = (site(bots, mazes, 1), tempdir().unwrap());
        for n in 0..bots * mazes {
            site.add(&result(n / mazes, n % mazes, 1, n as u32 % 2 * 25));
        }
        let page = write(&site, folder.path());
        assert!(page.len() < 2 << 20, "{} bytes", page.len());
        for note in notes
            .into_iter()
            .chain(["replays for 400 of the 100000 matches"])
        {
            assert!(page.contains(note), "no {note:?}");
        }
        let names = replays(folder.path());
        for link in page.split("href=\"replays/").skip(1) {
            let name = link.split(['"', '#']).next().unwrap();
            assert!(
                names.binary_search(&name.into()).is_ok(),
                "{name} is missing"
            );
        }
    }
}

#[test]
fn a_rebuild_removes_its_own_stale_replays_and_nothing_else() {
    let folder = tempdir().unwrap();
    let (mut first, mut second) = (site(2, 1, 1), site(1, 1, 1));
    first.add(&result(1, 0, 1, 20));
    second.add(&result(0, 0, 1, 20));
    write(&first, folder.path());
    fs::write(folder.path().join("replays/match-of-the-day.html"), "mine").unwrap();
    write(&second, folder.path());
    let kept = [
        "match-1-1-1.html",
        "match-of-the-day.html",
        "replay.css",
        "replay.js",
    ];
    assert_eq!(replays(folder.path()), kept);
}

#[test]
fn someone_elses_front_page_is_not_replaced() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("index.html");
    fs::write(&path, "mine").unwrap();
    let written = site(1, 1, 1).write(folder.path(), |_| Ok(hostile()));
    assert!(matches!(written, Err(ReportError::NotOurs(_))));
    assert_eq!(fs::read_to_string(path).unwrap(), "mine");
}

#[test]
fn a_bot_that_finished_fewer_is_never_drawn_ahead_of_the_leader() {
    let mut site = site(4, 2, 1);
    let figures = [(10, 5.0), (9, 2.0), (8, 7.0), (2, 9.0)];
    for (standing, (finished, mean)) in site.board.standings.iter_mut().zip(figures) {
        (standing.finished, standing.mean_over_optimal) = (finished, Some(mean));
    }
    let drawn: Vec<_> = site
        .board
        .rows()
        .iter()
        .map(|row| row.plot.is_some())
        .collect();
    assert_eq!(drawn, [true, false, true, false]);
}

#[test]
fn one_size_of_maze_has_no_chart() {
    for (mazes, has_chart) in [(1, false), (2, true)] {
        let page = page(site(1, mazes, 1), &[result(0, 0, 1, 22)]);
        assert_eq!(page.contains("against maze size"), has_chart);
    }
}

#[test]
fn a_class_has_every_maze_in_its_grid_and_a_replay_of_every_match() {
    let (mut site, folder) = (site(4, 70, 2), tempdir().unwrap());
    for n in 0..4 * 70 * 2 {
        site.add(&result(n % 4, n / 4 % 70, n as u32 / 280, 25));
    }
    let page = write(&site, folder.path());
    assert!(page.contains("replays for 560 of the 560") && !page.contains("Only the"));
    assert!(page.contains("replays/match-4-70-1.html"));
}
