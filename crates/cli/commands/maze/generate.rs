//! `mazeref maze generate`.

use std::fs;
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, bail};
use clap::builder::PossibleValuesParser;
use mazeref_maze::{Format, Generator, MAX_SIDE, Maze, Style};

use super::format_parser;
use super::save::Saver;
use crate::output;

const EXAMPLES: &str = "\
Styles:
  contest   long straights and rival routes; no wall follower finds the goal
  division  recursive division, with many loops and short races
  perfect   winding passages with no loops
  blank     only the border, to be filled in by hand

Examples:
  mazeref maze generate --seed 7
  mazeref maze generate --style perfect --size 24x12 --out wide.txt
  mazeref maze generate --count 20 --out practice";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The kind of maze
    #[arg(long, default_value = Style::Contest.name(), value_parser = style_parser(), ignore_case = true)]
    style: String,

    /// The cells each way, or the width and the height
    #[arg(long, value_name = "N|WxH", default_value = "16", value_parser = parse_size)]
    size: (u16, u16),

    /// The same seed gives the same mazes [default: an unguessable one, printed on stderr]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Make this many mazes, up to 100000, in the folder that --out names
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: Option<u32>,

    /// Write to this file, or with --count to this folder, and not to stdout
    #[arg(long, value_name = "FILE|DIR")]
    out: Option<PathBuf>,

    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value_t = Format::Drawing, value_parser = format_parser(), ignore_case = true)]
    to: Format,

    #[command(flatten)]
    saver: Saver,
}

fn style_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(Style::ALL.map(Style::name).into_iter().chain(["blank"]))
}

fn parse_size(text: &str) -> Result<(u16, u16), String> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let side = |text: &str| text.trim().parse().ok();
    (side(width).zip(side(height)))
        .ok_or_else(|| format!("a size is like 16 or 24x12, and at most {MAX_SIDE} each way"))
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let seed = match args.seed {
        Some(seed) => seed,
        // A bot could try every 32-bit seed against the first few walls that it sees.
        None => getrandom::u64().map_err(|error| anyhow::anyhow!("cannot draw a seed: {error}"))?,
    };
    let (width, height) = args.size;
    let is_chosen = |style: &Style| style.name().eq_ignore_ascii_case(&args.style);
    let style = Style::ALL.into_iter().find(is_chosen);
    let mut generator =
        (style.map(|style| Generator::new(style, width, height, seed))).transpose()?;
    let blank = Maze::blank(width, height)?;
    let mut next = || {
        generator
            .as_mut()
            .map_or_else(|| blank.clone(), Generator::generate)
    };
    match (args.out.as_deref(), args.count) {
        (Some(out), count) if count.is_some() || names_a_folder(out) => {
            fill_folder(&args, out, count.unwrap_or(1), next)?;
        }
        (None, Some(2..)) => bail!("several mazes need a folder\n  help: name one with --out DIR"),
        (out, _) => args.saver.maze(&next(), args.to, out)?,
    }
    if args.seed.is_none() && style.is_some() {
        output::note(format_args!("to make the same again, add --seed {seed}"));
    }
    Ok(())
}

fn names_a_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(is_separator)
}

/// The names leave the seed out, so that results can be published without giving the mazes away.
fn fill_folder(
    args: &Args,
    folder: &Path,
    count: u32,
    mut next: impl FnMut() -> Maze,
) -> anyhow::Result<()> {
    let (style, (width, height)) = (args.style.to_lowercase(), args.size);
    let extension = args.to.extension();
    let path = |number| folder.join(format!("{style}-{width}x{height}-{number:03}.{extension}"));
    (1..=count).try_for_each(|number| args.saver.check(&path(number)))?;
    for number in 1..=count {
        let bytes = args.to.write(&next())?;
        // Only now, so that a refusal leaves no empty folder behind.
        if number == 1 {
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        }
        args.saver.file(&path(number), &bytes)?;
    }
    let mazes = if count == 1 { "maze" } else { "mazes" };
    output::note(format_args!(
        "wrote {count} {mazes} to {}",
        folder.display()
    ));
    Ok(())
}
