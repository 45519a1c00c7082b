//! `bot.toml`.

mod native;
mod robot;

use std::path::{Path, PathBuf};

use mazeref_process::real_path;
use mazeref_rules::Rules;
use mazeref_text::{decode, parse_toml, plain_spaces};
use toml::{Table, Value};

use crate::error::Flaw;
use crate::listing::read_start;
pub(crate) use robot::Robot;

pub(crate) const FILE_NAME: &str = "bot.toml";

const KEYS: [&str; 5] = ["name", "rules", "build", "run", "folder"];
const MAX_BYTES: u64 = 64 << 10;
const MAX_NAME_CHARS: usize = 64;

/// What a folder says about its bot.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Manifest {
    pub(crate) name: Option<String>,
    pub(crate) rules: Option<Rules>,
    pub(crate) build: Option<Words>,
    pub(crate) start: Start,
}

/// How the bot is started.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Start {
    Run(Words),
    Robot(Robot),
    /// As the bot in this folder below is.
    Folder(PathBuf),
    /// As the mms project in its folder is found to be.
    Project,
    /// As the mouse that its build makes, whatever that is called.
    Made,
}

/// A command, which no shell will see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words {
    pub(crate) program: String,
    pub(crate) args: Vec<String>,
}

impl Words {
    /// Has each absolute path into the real path `dir` lead from there, so that it holds in a copy.
    pub(crate) fn make_relative(&mut self, dir: &Path) {
        for word in [&mut self.program].into_iter().chain(&mut self.args) {
            let path = Path::new(word);
            let is_dir = |above: &&Path| real_path(above).is_ok_and(|real| real == dir);
            let above = path
                .ancestors()
                .filter(|_| path.is_absolute())
                .filter(is_dir)
                .last();
            if let Some(inner) = above.and_then(|above| path.strip_prefix(above).ok()) {
                *word = format!("./{}", inner.display());
            }
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &str> {
        [&self.program]
            .into_iter()
            .chain(&self.args)
            .map(String::as_str)
    }
}

/// What is wrong, to follow the file's name, and the cure.
type Mistake = (String, String);

impl Manifest {
    pub(crate) fn read(path: &Path) -> Result<Self, Flaw> {
        let bytes = read_start(path, MAX_BYTES + 1).map_err(Flaw::unreadable(path))?;
        Self::parse(&bytes).map_err(|(what, help)| Flaw::Manifest {
            path: path.to_owned(),
            what,
            help,
        })
    }

    pub(crate) fn run(&self) -> Option<&Words> {
        match &self.start {
            Start::Run(run) => Some(run),
            _ => None,
        }
    }

    /// The first word of its `run`, or nothing.
    pub(crate) fn program(&self) -> &str {
        self.run().map_or("", |run| &run.program)
    }

    fn parse(bytes: &[u8]) -> Result<Self, Mistake> {
        if bytes.len() as u64 > MAX_BYTES {
            let help = "put long commands in a script";
            return Err(("is longer than 64 KiB".into(), help.into()));
        }
        let text = decode(bytes).ok_or(("is not text".into(), "save it as UTF-8".into()))?;
        let table: Table =
            parse_toml(&text).map_err(|error| syntax(&plain_spaces(&text), &error))?;
        if let Some(key) = table.keys().find(|key| !keys().any(|known| known == *key)) {
            return Err(unknown_key(key));
        }
        let command = |key| table.get(key).map(|value| words(key, value)).transpose();
        let rules = table.get("rules").map(rules).transpose()?;
        let is_project =
            rules == Some(Rules::Mms) && table.keys().all(|key| key == "name" || key == "rules");
        let start = if is_project {
            Start::Project
        } else {
            start(&table)?
        };
        if matches!(start, Start::Robot(_)) && rules.is_some_and(|it| it != Rules::Udacity) {
            let help = "a Udacity robot plays only under its own; give any other bot a `run`";
            return Err(("names other `rules` than its robot's".into(), help.into()));
        }
        Ok(Self {
            rules,
            name: table.get("name").map(name).transpose()?,
            build: match table.get("build") {
                Some(Value::Array(words)) if words.is_empty() => None,
                _ => command("build")?,
            },
            start,
        })
    }
}

fn keys() -> impl Iterator<Item = &'static str> {
    KEYS.into_iter().chain(robot::KEYS)
}

fn start(table: &Table) -> Result<Start, Mistake> {
    let robots = robot::KEYS.into_iter().find(|key| table.contains_key(*key));
    match (table.get("folder"), table.get("run"), robots) {
        (Some(folder), ..) if table.len() == 1 => robot::inner_path("folder", folder).map(Start::Folder),
        (Some(_), ..) => Err((
            "has other keys beside `folder`".into(),
            "put them in the bot.toml of that folder".into(),
        )),
        (_, Some(_), Some(key)) => Err((
            format!("has both `run` and `{key}`"),
            format!("`{key}` is for a Udacity robot, which needs no `run`"),
        )),
        (_, Some(run), None) => words("run", run).map(Start::Run),
        (_, None, Some(_)) => Robot::parse(table).map(Start::Robot),
        (_, None, None) => Err((
            "has no `run`".into(),
            r#"say how to start the bot, as in run = ["python3", "bot.py"], or for a Udacity robot, robot = "robot.py""#.into(),
        )),
    }
}

fn syntax(text: &str, error: &toml::de::Error) -> Mistake {
    let before = error.span().and_then(|span| text.get(..span.start));
    let index = before.unwrap_or_default().matches('\n').count();
    let line = text.lines().nth(index).unwrap_or_default();
    (
        format!(
            "is not valid TOML: {}\n  line {}: {line:.120}",
            error.message().trim().replace('\n', "; "),
            index + 1
        ),
        r#"lines are like name = "my-bot" and run = ["python3", "bot.py"]"#.into(),
    )
}

fn unknown_key(key: &str) -> Mistake {
    let is_near = |known: &&str| strsim::damerau_levenshtein(&key.to_lowercase(), known) <= 2;
    let help = match keys().find(is_near) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!(
            "the keys are {}, under no heading",
            keys().collect::<Vec<_>>().join(", ")
        ),
    };
    (format!("has an unknown key `{key:.60}`"), help)
}

fn name(value: &Value) -> Result<String, Mistake> {
    match value.as_str().map(str::trim) {
        Some(name) if (1..=MAX_NAME_CHARS).contains(&name.chars().count()) => Ok(name.to_owned()),
        _ => Err((
            format!("has a `name` that is not a text of 1 to {MAX_NAME_CHARS} characters"),
            r#"write it like name = "my-bot""#.into(),
        )),
    }
}

fn rules(value: &Value) -> Result<Rules, Mistake> {
    (value.as_str().unwrap_or_default().parse()).map_err(|known| {
        (
            "has `rules` that mazeref does not know".into(),
            format!(r#"{known}, as in rules = "mms""#),
        )
    })
}

fn words(key: &str, value: &Value) -> Result<Words, Mistake> {
    let word = |value: &Value| {
        Some(
            value
                .as_str()
                .filter(|word| !word.contains('\0'))?
                .to_owned(),
        )
    };
    let list =
        (value.as_array()).and_then(|list| list.iter().map(word).collect::<Option<Vec<_>>>());
    match list.as_deref() {
        Some([program, args @ ..]) if !program.is_empty() => Ok(Words {
            program: program.clone(),
            args: args.to_vec(),
        }),
        _ => {
            let line = value.as_str().unwrap_or("program argument");
            let example: Vec<_> = line.split_whitespace().take(12).collect();
            Err((
                format!("has a `{key}` that is not a list of a program and its arguments"),
                format!("there is no shell, so quote each word, as in {key} = {example:?}"),
            ))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GOOD: &str = "name = \"é\"\nbuild = [\"make\"]\nrun = [\"./bot\", \"a b\"]\n";

    fn mistake(text: &str) -> String {
        let (what, help) = Manifest::parse(text.as_bytes()).unwrap_err();
        format!("{what} | {help}")
    }

    #[test]
    fn a_manifest_means_the_same_however_it_was_saved() {
        let clean = Manifest::parse(GOOD.as_bytes()).unwrap();
        assert_eq!(clean.name.as_deref(), Some("é"));
        assert!(matches!(&clean.start, Start::Run(run) if run.args == ["a b"]));
        let windows = format!("\u{feff}{}", GOOD.replace('\n', "\r\n"));
        let wide = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
        let (little, big) = (wide(u16::to_le_bytes), wide(u16::to_be_bytes));
        let unmarked = GOOD.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let [pasted, old_mac] =
            [(" ", "\u{a0}"), ("\n", "\r")].map(|(from, to)| GOOD.replace(from, to).into_bytes());
        for saved in [
            windows.clone().into_bytes(),
            little,
            big,
            unmarked,
            pasted,
            old_mac,
        ] {
            assert_eq!(Manifest::parse(&saved).as_ref(), Ok(&clean));
        }
    }

    #[test]
    fn each_mistake_is_named_with_its_cure() {
        for (text, expected) in [
            ("biuld = []", "unknown key `biuld` | did you mean `build`?"),
            ("[package]", "unknown key `package` | the keys are"),
            ("name = 'a'", "has no `run`"),
            ("run = 'node bot.js'", r#"as in run = ["node", "bot.js"]"#),
            ("run = ['a']\npython = 2", "has both `run` and `python`"),
            ("python = '/opt/python'", "`python` that is not a version"),
            ("robot = '../bob/robot.py'", "not a path inside its folder"),
            ("folder = '.'", "not a path inside its folder"),
            ("args = 'fast'", "`args` that is not a list"),
            ("run = ['a']\nrules = 'm'", "the rules are udacity or mms"),
            (
                "robot = 'a.py'\nrules = 'mms'",
                "other `rules` than its robot's",
            ),
            ("run = []", "`run` that is not a list"),
            ("run = ['a', 1]", "`run` that is not a list"),
            (r#"run = ["a\u0000"]"#, "`run` that is not a list"),
            ("run = ['a']\nname = ' '", "`name` that is not a text"),
            ("run = ['a']\nname = bot", "\n  line 2: name = bot |"),
            (&"#".repeat(70_000), "is longer than 64 KiB"),
        ] {
            assert!(mistake(text).contains(expected), "{}", mistake(text));
        }
    }
}
