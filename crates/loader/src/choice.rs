//! Turns what a user names into bots.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use mazeref_process::{Command, SpawnError};
use mazeref_referee::Bot;
use mazeref_text::nearest;

use crate::entries::list_entries;
use crate::{Loader, Source, Trouble};

/// A bot that has been named, and not yet loaded.
#[derive(Clone, Debug)]
pub enum Choice {
    /// One that comes with mazeref.
    Reference(&'static str),
    /// A folder or a file.
    Path(Source),
}

impl Choice {
    /// Every reference bot, the champion first.
    pub fn references() -> impl Iterator<Item = Self> {
        mazeref_bots::ALL
            .iter()
            .map(|bot| Self::Reference(bot.name))
    }

    /// The reference bot of this name, or else the bot at this path.
    pub fn parse(given: &Path, notes: &mut Vec<String>) -> Result<Self, Trouble> {
        let text = given.to_string_lossy();
        if let Some(reference) = mazeref_bots::find(&text) {
            if given.exists() {
                notes.push(format!(
                    "playing the reference bot {text}; for the one here, write --bot ./{text}"
                ));
            }
            return Ok(Self::Reference(reference.name));
        }
        if given.exists() || text.contains(['/', '\\', '.']) {
            return Ok(Self::Path(Source::new(given)));
        }
        let here = fs::read_dir(".").into_iter().flatten().flatten();
        let here: Vec<_> = here
            .flat_map(|entry| entry.file_name().into_string())
            .collect();
        let names = mazeref_bots::ALL.iter().map(|bot| bot.name);
        let help = match nearest(&text, names.chain(here.iter().map(String::as_str))) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("`mazeref new python {text}` writes one."),
        };
        Err(Trouble::Unknown(text.into(), help))
    }

    pub(crate) fn location(&self) -> Option<PathBuf> {
        match self {
            Self::Reference(_) => None,
            Self::Path(source) => Some(source.location()),
        }
    }
}

impl Loader {
    /// The bots in a folder of entries.
    pub fn entries(&self, dir: &Path, notes: &mut Vec<String>) -> Result<Vec<Choice>, Trouble> {
        if dir.join("bot.toml").exists() {
            return Err(Trouble::OneBot(dir.into()));
        }
        let entries = list_entries(dir, &self.secrets)
            .map_err(|cause| Trouble::Unreadable(dir.into(), cause))?;
        for stray in entries.strays {
            notes.push(format!("passing over {}: it is not a bot", stray.display()));
        }
        if entries.bots.is_empty() {
            return Err(Trouble::NoEntries(dir.into()));
        }
        Ok(entries.bots.into_iter().map(Choice::Path).collect())
    }

    /// Finds a bot, and builds it if need be. `args` are added to its command.
    pub async fn load(&self, choice: &Choice, args: &[OsString]) -> Result<Bot, Trouble> {
        match choice {
            Choice::Reference(name) if !args.is_empty() => Err(Trouble::NoArguments(name)),
            Choice::Reference(name) => {
                let ourselves = env::current_exe().map_err(SpawnError::Ours);
                let mut command = Command::new(ourselves.map_err(Trouble::Spawn)?);
                command.args = vec!["bot".into(), name.into()];
                let fingerprint = format!("{name} {}", env!("CARGO_PKG_VERSION"));
                self.organisers_own((*name).to_owned(), command, fingerprint)
            }
            Choice::Path(source) => self.load_source(source, args).await,
        }
    }

    /// A bot whose program the organiser named, so that the sandbox may open its installation.
    pub(crate) fn organisers_own(
        &self,
        name: String,
        mut command: Command,
        fingerprint: String,
    ) -> Result<Bot, Trouble> {
        command.trusted = true;
        self.check_hidden(&command)?;
        Ok(Bot::new(name, Ok(command), fingerprint))
    }
}
