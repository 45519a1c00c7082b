//! Turns what a user names into bots.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use mazeref_bots::Reference;
use mazeref_process::{Command, SpawnError};
use mazeref_referee::Bot;
use mazeref_rules::Rules;
use mazeref_text::nearest;

use crate::language::Language;
use crate::search::bot_file_in;
use crate::{Loaded, Loader, Source, Trouble};

/// A bot that has been named, and not yet loaded.
#[derive(Clone, Debug)]
pub enum Choice {
    /// One that comes with mazeref.
    Reference(&'static str),
    /// A folder or a file.
    Path(Source),
}

impl Choice {
    /// Every reference bot for these rules, the champion first.
    pub fn references(rules: Rules) -> impl Iterator<Item = Self> {
        mazeref_bots::for_rules(rules)
            .iter()
            .map(|bot| Self::Reference(bot.name))
    }

    /// The reference bot that this word means. A user's own bot keeps a name that a mouse has too,
    /// since scripts that are older than the mice name it so.
    pub fn reference_named(given: &Path) -> Option<&'static Reference> {
        let is_own = || bot_file_in(given).is_some() || Language::of(given).is_some();
        let reference = mazeref_bots::find(given.to_str()?)?;
        (reference.rules().is_default() || !is_own()).then_some(reference)
    }

    pub(crate) fn location(&self) -> Option<PathBuf> {
        match self {
            Self::Reference(_) => None,
            Self::Path(source) => Some(source.location()),
        }
    }
}

impl Loader {
    /// The reference bot of this name, or else the bot at this path or `PATH@REVISION`.
    pub fn choose(&self, given: &Path, notes: &mut Vec<String>) -> Result<Choice, Trouble> {
        let text = given.to_string_lossy();
        if let Some(reference) = Choice::reference_named(given) {
            if given.exists() {
                notes.push(format!(
                    "playing the reference bot {text}; for the one here, write --bot ./{text}"
                ));
            }
            return Ok(Choice::Reference(reference.name));
        }
        if !given.exists()
            && let Some(source) = self.at_revision(&text)
        {
            return source.map(Choice::Path);
        }
        if given.exists() || text.contains(['/', '\\', '.']) {
            return Ok(Choice::Path(Source::new(given)));
        }
        let here = fs::read_dir(".").into_iter().flatten().flatten();
        let here: Vec<_> = here
            .flat_map(|entry| entry.file_name().into_string())
            .collect();
        let names = mazeref_bots::every().map(|bot| bot.name);
        let help = match nearest(&text, names.chain(here.iter().map(String::as_str))) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("`mazeref new python {text}` writes one."),
        };
        Err(Trouble::Unknown(text.into(), help))
    }

    /// Finds a bot, and builds it if need be. `args` are added to its command.
    pub async fn load(&self, choice: &Choice, args: &[OsString]) -> Result<Loaded, Trouble> {
        match choice {
            Choice::Reference(name) if !args.is_empty() => Err(Trouble::NoArguments(name)),
            Choice::Reference(name) => {
                let ourselves = env::current_exe().map_err(SpawnError::Ours);
                let mut command = Command::new(ourselves.map_err(Trouble::Spawn)?);
                command.args = vec!["bot".into(), name.into()];
                let reference = mazeref_bots::find(name).expect("a choice names a real bot");
                let mut bot =
                    self.organisers_own(reference.name.into(), command, reference.fingerprint())?;
                bot.rules = Some(reference.rules());
                Ok(bot.into())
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
