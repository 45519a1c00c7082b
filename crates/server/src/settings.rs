//! `contest.toml`.

use std::num::NonZeroU32;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use mazeref_record::{Limits, MAX_STEPS};
use mazeref_rules::Rules;
use mazeref_rules::mms::MAX_COST;
use mazeref_text::{clip, decode, parse_size, parse_time, parse_toml, read_whole};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::Trouble;

const VERSION: u32 = 1;
const MAX_BYTES: u64 = 64 << 10;
/// No entry's archive may be larger.
const MAX_UPLOAD: u64 = 256 << 20;

/// A key that is left out has the value that a new contest's file shows.
#[derive(Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    version: u32,
    pub(crate) title: String,
    pub(crate) rules: Rules,
    #[serde(deserialize_with = "deadline")]
    pub(crate) deadline: Option<Timestamp>,
    pub(crate) reference: Option<String>,
    pub(crate) url: Option<String>,
    pub(crate) play_final: bool,
    pub(crate) max_entrants: u32,
    pub(crate) submissions_per_hour: NonZeroU32,
    #[serde(deserialize_with = "size")]
    pub(crate) upload_size: u64,
    #[serde(deserialize_with = "size")]
    pub(crate) disk_per_entrant: u64,
    #[serde(with = "LimitKeys")]
    pub(crate) limits: Limits,
}

#[derive(Deserialize)]
#[serde(remote = "Limits", default = "Limits::default", deny_unknown_fields)]
struct LimitKeys {
    #[serde(deserialize_with = "count::<_, MAX_STEPS>")]
    max_steps: u32,
    #[serde(deserialize_with = "count::<_, MAX_COST>")]
    max_cost: u32,
    #[serde(deserialize_with = "time")]
    startup_time: Duration,
    #[serde(deserialize_with = "time")]
    move_time: Duration,
    #[serde(deserialize_with = "time")]
    total_time: Duration,
    #[serde(deserialize_with = "size")]
    memory: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            title: "Maze contest".into(),
            rules: Rules::default(),
            deadline: None,
            reference: None,
            url: None,
            play_final: true,
            max_entrants: 500,
            submissions_per_hour: const { NonZeroU32::new(30).unwrap() },
            upload_size: 16 << 20,
            disk_per_entrant: 256 << 20,
            limits: Limits::default(),
        }
    }
}

impl Settings {
    /// The file of a new contest.
    pub(crate) fn template(rules: Rules) -> String {
        include_str!("contest.toml").replace("RULES", &rules.to_string())
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Trouble> {
        let bytes = read_whole(path, MAX_BYTES).map_err(Trouble::file(path))?;
        Self::parse(&bytes).map_err(|why| {
            let lines = Vec::from_iter(why.trim_end().lines().map(|line| clip(line, 200)));
            let what = format!("{} is not right: {}", path.display(), lines.join("\n"));
            let help = match why.contains("expected one of `max_steps`") {
                true => {
                    "every key below [limits] is taken for a limit; put any other above that line"
                }
                false => "mend it, and start again",
            };
            Trouble::setup(what, help)
        })
    }

    fn parse(bytes: &[u8]) -> Result<Self, String> {
        let text = decode(bytes).ok_or("it is not UTF-8 text")?;
        let table: toml::Table = parse_toml(&text).map_err(|error| error.to_string())?;
        if let Some(version @ 2..) = table.get("version").and_then(toml::Value::as_integer) {
            return Err(format!("it is of version {version}, from a newer mazeref"));
        }
        let settings: Self = parse_toml(&text).map_err(|error| error.to_string())?;
        if settings.version != VERSION {
            return Err(format!("`version` must be {VERSION}"));
        }
        if settings.upload_size > MAX_UPLOAD.min(settings.disk_per_entrant) {
            return Err(
                "`upload_size` may be at most 256MiB, and at most `disk_per_entrant`".into(),
            );
        }
        Ok(settings)
    }
}

fn time<'a, D: Deserializer<'a>>(from: D) -> Result<Duration, D::Error> {
    parse_time(&words(from)?).map_err(Error::custom)
}

fn size<'a, D: Deserializer<'a>>(from: D) -> Result<u64, D::Error> {
    parse_size(&words(from)?).map_err(Error::custom)
}

fn count<'a, D: Deserializer<'a>, const MOST: u32>(from: D) -> Result<u32, D::Error> {
    let count = Some(u32::deserialize(from)?).filter(|count| (1..=MOST).contains(count));
    count.ok_or_else(|| Error::custom(format!("write a number from 1 to {MOST}")))
}

fn deadline<'a, D: Deserializer<'a>>(from: D) -> Result<Option<Timestamp>, D::Error> {
    let text = words(from)?;
    let here = || text.parse::<DateTime>().ok().filter(|_| text.contains(':'));
    let here = || TimeZone::system().to_timestamp(here()?).ok();
    match text.parse().ok().or_else(here) {
        None => Err(Error::custom(
            "write a date and a time, such as 2030-06-01T18:00:00+02:00",
        )),
        deadline => Ok(deadline),
    }
}

/// A value, whether or not it is in quotes.
fn words<'a, D: Deserializer<'a>>(from: D) -> Result<String, D::Error> {
    Ok(match toml::Value::deserialize(from)? {
        toml::Value::String(text) => text,
        toml::Value::Datetime(time) => time.to_string(),
        other => other.to_string(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Result<String, String> {
        Settings::parse(text.as_bytes()).map(|settings| format!("{settings:?}"))
    }

    #[test]
    fn a_new_file_shows_the_defaults_however_it_is_saved() {
        let (text, defaults) = (Settings::template(Rules::default()), parsed(""));
        assert!(defaults.is_ok());
        assert_eq!(parsed(&text), defaults);
        let pasted = format!(
            "\u{feff}{}",
            text.replace('\n', "\r\n").replace(" = ", "\u{a0}= ")
        );
        assert_eq!(parsed(&pasted), defaults);
        let wide: Vec<_> = pasted.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(Settings::parse(&wide).unwrap().title, "Maze contest");
    }

    #[test]
    fn a_deadline_is_one_moment_however_it_is_written() {
        for line in [
            "2030-06-01T18:00:00+02:00",
            "'2030-06-01 16:00Z'",
            "2030-06-01 16:00:00Z",
        ] {
            let settings = Settings::parse(format!("deadline = {line}").as_bytes()).unwrap();
            assert_eq!(
                settings.deadline.unwrap().to_string(),
                "2030-06-01T16:00:00Z"
            );
        }
    }

    #[test]
    fn a_mistake_is_shown_with_its_cure() {
        for (text, said) in [
            ("dedline = 1", "unknown field `dedline`"),
            ("deadline = 2030-06-01", "a date and a time"),
            ("[limits]\nmove_time = 5", "a number and a unit"),
            ("[limits]\nmax_steps = 0", "from 1 to"),
            ("upload_size = '1GiB'", "at most 256MiB"),
            ("version = 2\nnew = 1", "newer mazeref"),
        ] {
            let error = parsed(text).unwrap_err();
            assert!(error.contains(said), "{error}");
        }
    }
}
