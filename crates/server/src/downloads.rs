//! What can be downloaded: starters, practice mazes, entries and grades.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Cursor, Seek};

use axum::body::Bytes;
use mazeref_loader::Packer;
use mazeref_loader::Starter;
use mazeref_maze::Format;
use mazeref_report::csv::text;
use mazeref_tournament::Standing;
use mazeref_view::{Overlay, maze_svg};

use crate::Trouble;
use crate::contest::Contest;
use crate::pages::{Prepared, pictured};
use crate::tables::{Shown, Table};

/// What anyone may download, made once.
pub(crate) struct PublicFiles {
    /// By name.
    pub(crate) starters: HashMap<String, Bytes>,
    pub(crate) practice_mazes: Bytes,
    /// Of the first few practice mazes, as SVG.
    pub(crate) pictures: Vec<Prepared>,
}

impl PublicFiles {
    pub(crate) fn of(contest: &Contest) -> io::Result<Self> {
        let starters = contest
            .starters()
            .map(|it| Ok((it.name.clone(), starter(it)?.into())));
        let arenas = pictured(contest).iter().map(|it| &it.named.maze);
        Ok(Self {
            starters: starters.collect::<io::Result<_>>()?,
            practice_mazes: practice_mazes(contest)?.into(),
            pictures: arenas
                .map(|maze| Prepared::new(maze_svg(maze, Overlay::None)))
                .collect(),
        })
    }
}

fn starter(starter: &Starter) -> io::Result<Vec<u8>> {
    let mut zip = Packer::new(Cursor::new(Vec::new()));
    for (path, text) in &starter.files {
        zip.add(&format!("my-bot/{path}"), text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

/// As drawings, which keep the start and the goal, whatever form the organiser has them in.
fn practice_mazes(contest: &Contest) -> io::Result<Vec<u8>> {
    let mut zip = Packer::new(Cursor::new(Vec::new()));
    for maze in &contest.practice_mazes {
        let drawing = Format::Drawing
            .write(&maze.named.maze)
            .map_err(io::Error::other)?;
        zip.add(
            &format!("practice/{}.txt", maze.named.name.trim_start_matches('/')),
            &drawing[..],
        )?;
    }
    Ok(zip.finish()?.into_inner())
}

/// The submission that counts for each entrant, as `--bots` takes them. It may not fit in memory.
pub(crate) fn entries(contest: &Contest) -> Result<File, Trouble> {
    let counted = contest.books().ledger.counted()?;
    let mut zip = Packer::new(tempfile::tempfile()?);
    for ticket in counted {
        let name = format!("entries/{}/{}", ticket.folder(), ticket.file);
        zip.add(&name, File::open(contest.uploaded_file(&ticket))?)?;
    }
    let mut file = zip.finish()?;
    file.rewind()?;
    Ok(file)
}

/// A row for every entrant, even one who sent nothing.
pub(crate) fn grades(contest: &Contest, shown: &Shown) -> Result<Vec<u8>, Trouble> {
    const FIGURES: [&str; 5] = [
        "rank",
        "matches",
        "finished",
        "mean_score",
        "mean_over_optimal",
    ];
    let entrants = contest.books().ledger.entrants()?;
    // The mark tells Excel that the names are in UTF-8.
    let mut csv = csv::Writer::from_writer(Vec::from("\u{feff}"));
    let mut header = Vec::from(["entry", "label", "submissions", "counted"].map(String::from));
    header.extend(
        ["final", "practice"]
            .iter()
            .flat_map(|table| FIGURES.map(|it| format!("{table}_{it}"))),
    );
    csv.write_record(header).map_err(io::Error::from)?;
    for entrant in entrants {
        let figures = |table: Option<&Table>| {
            let row = table.and_then(|table| {
                table
                    .standings
                    .rows
                    .iter()
                    .find(|row| table.plan.bots[row.bot].entry == entrant.name)
            });
            let mean =
                |of: fn(&Standing) -> Option<f64>| row.and_then(of).map(|it| format!("{it:.3}"));
            let counts = (
                row.map(|it| it.rank),
                row.map(|it| it.matches),
                row.map(|it| it.finished),
            );
            (
                counts,
                mean(|it| it.mean_score),
                mean(|it| it.mean_over_optimal),
            )
        };
        let who = (
            text(&entrant.name),
            text(&entrant.label),
            entrant.submissions,
            entrant.counted,
        );
        let row = (
            who,
            figures(shown.finals.as_deref()),
            figures(Some(&shown.practice)),
        );
        csv.serialize(row).map_err(io::Error::from)?;
    }
    Ok(csv.into_inner().map_err(|error| error.into_error())?)
}
