//! Chooses between Python 2 and 3 for a script.

use std::path::Path;

use mazeref_referee::Hint;

use super::clues::{self, Clue, FIRM};
use super::survey::Survey;
use super::{Python, find};
use crate::Loader;
use crate::error::{Flaw, Stop};
use crate::language::shebang;

/// A Python file that is a bot.
pub(crate) struct Script<'a> {
    pub(crate) loader: &'a Loader,
    /// Tells it from other bots in the cache.
    pub(crate) key: &'a str,
    /// All that belongs to it: a folder, or just the file.
    pub(crate) own: &'a Path,
    pub(crate) file: &'a Path,
    pub(crate) among_rivals: bool,
}

pub(crate) struct Chosen {
    pub(crate) python: Python,
    /// Follows "as". `None` if the user left no choice.
    pub(crate) why: Option<String>,
    /// The modules that the script needs and this interpreter lacks.
    pub(crate) missing: Vec<String>,
    /// For a failure, if the evidence asked for the other version.
    pub(crate) doubt: Option<Hint>,
}

struct Surveyed {
    python: Python,
    survey: Survey,
}

impl Surveyed {
    fn chosen(self, why: impl Into<Option<String>>) -> Chosen {
        Chosen {
            python: self.python,
            why: why.into(),
            missing: self.survey.missing,
            doubt: None,
        }
    }

    /// Python 3, though the clue is for 2.
    fn despite(self, clue: &Clue, obstacle: &str, help: String) -> Chosen {
        let why = format!("{obstacle}, though {}", clue.text);
        let doubt = Some(Hint {
            signs: Vec::new(),
            cause: format!("it ran under Python 3, as {why}"),
            help,
        });
        Chosen {
            doubt,
            ..self.chosen(why)
        }
    }
}

impl Script<'_> {
    pub(super) fn dir(&self) -> &Path {
        self.file.parent().unwrap_or(self.file)
    }

    /// Whether the files beside it are other people's.
    pub(super) fn is_apart(&self) -> bool {
        self.among_rivals && self.own == self.file
    }

    /// `declared` is the version in its `bot.toml`.
    pub(crate) async fn choose(&self, declared: Option<&str>) -> Result<Chosen, Stop> {
        let named = find::chosen(self.loader).await?;
        let (python, why) = match (declared, &named[..]) {
            (Some(version), _) => {
                let python = self.of_version(&named, version).await?;
                (python, Some("bot.toml says so".to_owned()))
            }
            // For a class, one --python must not break the entries that need the other version.
            (None, [only]) if !self.among_rivals => (only.clone(), None),
            (None, []) if let Some(named) = self.virtualenv_on_first_line() => {
                (find::named(self.loader, named.as_ref()).await?, None)
            }
            _ => return self.weigh(&named).await,
        };
        Ok(self.survey(python).await?.chosen(why))
    }

    /// Only the organiser may open a virtualenv to a confined bot.
    fn virtualenv_on_first_line(&self) -> Option<String> {
        let named = shebang(self.file).into_iter().next()?;
        let bin = Path::new(&named).parent().filter(|bin| bin.is_absolute())?;
        let is_virtualenv = bin.with_file_name("pyvenv.cfg").is_file();
        (is_virtualenv && self.loader.sandbox.is_none()).then_some(named)
    }

    async fn weigh(&self, named: &[Python]) -> Result<Chosen, Stop> {
        let Some(three) = self.available(named, "3").await? else {
            let two = self.available(named, "2").await?;
            let two = two.ok_or(Flaw::NoPython("python3".into()))?;
            return Ok(two.chosen("there is no Python 3".to_owned()));
        };
        let mut clues = clues::written(self);
        if let [only] = named {
            let (major, text) = (only.major(), "--python names it".into());
            clues.push(Clue {
                major,
                weight: 1,
                text,
            });
        }
        let may_be_old = !three.survey.failures.is_empty()
            || three.survey.signs.iter().any(|sign| sign.major == 2)
            || clues.iter().any(|clue| clue.major == 2);
        let two = match may_be_old {
            true => self.available(named, "2").await?,
            false => None,
        };
        clues.extend(clues::in_code(
            &three.survey,
            two.as_ref().map(|two| &two.survey),
        ));

        let clue = match clues::verdict(&clues) {
            Some(clue) if clue.major == 2 => clue,
            Some(clue) => return Ok(three.chosen(clue.text.clone())),
            None if may_be_old => return Ok(three.chosen("the evidence is even".to_owned())),
            None => return Ok(three.chosen("nothing asks for Python 2".to_owned())),
        };
        let Some(two) = two else {
            if three.survey.fatal().is_some() {
                return Err(Flaw::NoPython2(clue.text.clone()).into());
            }
            let help = "install Python 2.7, or name it with --python".into();
            return Ok(three.despite(clue, "there is no Python 2", help));
        };
        // Under 2 it is sure to fail, and under 3 nothing suggests that it would play differently.
        let is_safe =
            clue.weight < FIRM && !three.survey.divides && three.survey.missing.is_empty();
        match two.survey.missing.first() {
            Some(module) if is_safe => {
                let help = format!("install {module} for Python 2");
                Ok(three.despite(clue, &format!("Python 2 lacks {module}"), help))
            }
            _ => Ok(two.chosen(clue.text.clone())),
        }
    }

    async fn available(&self, named: &[Python], major: &str) -> Result<Option<Surveyed>, Stop> {
        match self.of_version(named, major).await {
            Err(Stop::Flaw(Flaw::NoPython(_))) => Ok(None),
            python => Ok(Some(self.survey(python?).await?)),
        }
    }

    /// The organiser's interpreter of that major version, or else the machine's.
    async fn of_version(&self, named: &[Python], version: &str) -> Result<Python, Stop> {
        match named
            .iter()
            .find(|it| version.starts_with(&it.major().to_string()))
        {
            Some(python) => Ok(python.clone()),
            None => find::by_name(self.loader, &format!("python{version}"), self.dir()).await,
        }
    }

    async fn survey(&self, python: Python) -> Result<Surveyed, Stop> {
        let survey = Survey::of(self, &python).await?;
        Ok(Surveyed { python, survey })
    }
}
