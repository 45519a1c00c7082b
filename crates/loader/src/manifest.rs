//! `bot.toml`.

use std::path::Path;

use toml::{Table, Value};

use crate::error::Flaw;
use crate::listing::read_start;

pub(crate) const FILE_NAME: &str = "bot.toml";

const KEYS: [&str; 3] = ["name", "build", "run"];
const MAX_BYTES: u64 = 64 << 10;
const MAX_NAME_CHARS: usize = 64;

/// What a folder says about its bot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Manifest {
    pub(crate) name: Option<String>,
    pub(crate) build: Option<Words>,
    pub(crate) run: Words,
}

/// A command, which no shell will see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words {
    pub(crate) program: String,
    pub(crate) args: Vec<String>,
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

    fn parse(bytes: &[u8]) -> Result<Self, Mistake> {
        if bytes.len() as u64 > MAX_BYTES {
            let help = "put long commands in a script";
            return Err(("is longer than 64 KiB".into(), help.into()));
        }
        let text = decode(bytes).ok_or(("is not text".into(), "save it as UTF-8".into()))?;
        let text = text.trim_start_matches('\u{feff}');
        let table: Table = text.parse().map_err(|error| syntax(text, &error))?;
        if let Some(key) = table.keys().find(|key| !KEYS.contains(&key.as_str())) {
            return Err(unknown_key(key));
        }
        let command = |key| table.get(key).map(|value| words(key, value)).transpose();
        let run = command("run")?.ok_or((
            "has no `run`".into(),
            r#"say how to start the bot, as in run = ["python3", "bot.py"]"#.into(),
        ))?;
        Ok(Self {
            name: table.get("name").map(name).transpose()?,
            build: match table.get("build") {
                Some(Value::Array(words)) if words.is_empty() => None,
                _ => command("build")?,
            },
            run,
        })
    }
}

/// UTF-8, or the UTF-16 that Windows PowerShell writes.
fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16(&units).ok()
}

fn syntax(text: &str, error: &toml::de::Error) -> Mistake {
    let before = error.span().and_then(|span| text.get(..span.start));
    let index = before
        .unwrap_or_default()
        .trim_end_matches('\r')
        .matches('\n')
        .count();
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
    let help = match KEYS.into_iter().find(is_near) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "the keys are `name`, `build` and `run`, under no heading".into(),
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
        assert_eq!(clean.run.args, ["a b"]);
        let windows = format!("\u{feff}{}", GOOD.replace('\n', "\r\n"));
        let wide = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
        let (little, big) = (wide(u16::to_le_bytes), wide(u16::to_be_bytes));
        for saved in [windows.clone().into_bytes(), little, big] {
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
