//! Prints the reference bots' tables, playing every match through the real binary.

mod fresh;
mod halves;
mod mice;
mod play;
mod published;
mod sets;
mod table;
mod tuned;
mod udacity;

use std::env;

use anyhow::bail;
use mazeref_bots::{ALL, MICE, Reference};

const USAGE: &str = "\
usage: cargo bench --bench bots -- FOLDER [BOT]...          Udacity's rules, on public mazes
       cargo bench --bench bots -- --tuned FOLDER [BOT]...  the same, by scout's tuning halves
       cargo bench --bench bots -- --fresh [BOT]...         the same, on fresh mazes
       cargo bench --bench bots -- --mice FOLDER [BOT]...   mms's rules";

fn main() -> anyhow::Result<()> {
    let args: Vec<_> = env::args().skip(1).collect();
    let (flags, args): (Vec<_>, Vec<_>) =
        (args.iter().map(String::as_str)).partition(|&arg| arg == "--bench");
    // Plain `cargo bench` and `cargo test --all-targets` come here too.
    if flags.is_empty() || args.is_empty() {
        eprintln!("{USAGE}");
        return Ok(());
    }
    match args[..] {
        ["--fresh", ref named @ ..] => fresh::print(&chosen(ALL, named)?),
        ["--tuned", folder, ref named @ ..] => tuned::print(folder.as_ref(), &chosen(ALL, named)?),
        ["--mice", folder, ref named @ ..] => mice::print(folder.as_ref(), &chosen(MICE, named)?),
        [folder, ref named @ ..] if !folder.starts_with('-') => {
            udacity::print(folder, &chosen(ALL, named)?)
        }
        _ => bail!(USAGE),
    }
}

/// The bots that are named, or all of them if none is.
fn chosen(bots: &[Reference], named: &[&str]) -> anyhow::Result<Vec<&'static str>> {
    let mut names: Vec<_> = bots.iter().map(|bot| bot.name).collect();
    if let Some(name) = named.iter().find(|name| !names.contains(name)) {
        bail!("this table has no bot called `{name}`\n{USAGE}");
    }
    names.retain(|name| named.is_empty() || named.contains(name));
    Ok(names)
}
