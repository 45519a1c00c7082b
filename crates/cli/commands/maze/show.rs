//! `mazeref maze show`.

use std::io::Write;
use std::path::PathBuf;

use mazeref_view::Overlay;

use super::MazeArg;
use super::save::Saver;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  mazeref maze show tiny --distances
  mazeref maze show classic --route --svg classic.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    maze: MazeArg,

    /// Show the best race
    #[arg(long, conflicts_with = "distances")]
    route: bool,

    /// Show each cell's distance to the goal
    #[arg(long)]
    distances: bool,

    /// Save a picture, and draw nothing here
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    #[command(flatten)]
    saver: Saver,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let maze = args.maze.load()?;
    let overlay = match (args.route, args.distances) {
        (true, _) => Overlay::BestRace,
        (_, true) => Overlay::Distances,
        _ => Overlay::None,
    };
    match args.svg {
        Some(path) => args
            .saver
            .file(&path, mazeref_view::maze_svg(&maze, overlay).as_bytes()),
        None => Ok(write!(
            output::stdout(),
            "{}",
            mazeref_view::draw_maze(&maze, overlay)
        )?),
    }
}
