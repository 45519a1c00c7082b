//! `mazeref maze list`.

use std::io::Write;

use mazeref_catalog::BuiltIn;
use serde::Serialize;

use crate::{mazes, output};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  mazeref maze list")]
pub(super) struct Args {
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Json {
    mazes: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    width: u16,
    height: u16,
    note: &'static str,
}

impl From<BuiltIn> for Entry {
    fn from(built_in: BuiltIn) -> Self {
        let maze = built_in.maze();
        Self {
            name: built_in.name,
            width: maze.width(),
            height: maze.height(),
            note: built_in.note(),
        }
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let mazes: Vec<_> = mazes::built_in().into_iter().map(Entry::from).collect();
    if args.json {
        return output::json(&Json { mazes });
    }
    let longest = mazes
        .iter()
        .map(|maze| maze.name.len())
        .max()
        .unwrap_or_default();
    let mut stdout = output::stdout();
    for Entry {
        name,
        width,
        height,
        note,
    } in mazes
    {
        writeln!(stdout, "{name:longest$}  {width:>2}×{height:<2}  {note}")?;
    }
    Ok(())
}
