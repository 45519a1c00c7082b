//! The loop that a Rust bot runs on.

use std::io::{self, BufRead, Write};

use mazeref_maze::Maze;
use serde::{Deserialize, Serialize};

use crate::reply::BotMessage;
use crate::{Reply, Sense, Start};

/// A strategy. It lives for one match.
pub trait Bot {
    /// Chooses what to do in this step.
    fn step(&mut self, sense: &Sense) -> Reply;
}

impl<B: Bot + ?Sized> Bot for Box<B> {
    fn step(&mut self, sense: &Sense) -> Reply {
        (**self).step(sense)
    }
}

/// Plays one match on stdin and stdout, with the bot that `new` makes.
///
/// Stdout carries the protocol, so log with `eprintln!`.
///
/// # Errors
///
/// If the input is not from a referee, or stdin or stdout fails.
pub fn run<B: Bot>(name: &str, new: impl FnOnce(&Start) -> B) -> io::Result<()> {
    converse(io::stdin().lock(), io::stdout().lock(), name, new)
}

/// Unlike the referee's own type, this leaves room for messages and outcomes yet to be invented.
#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Incoming {
    Start(Start),
    Sense(Sense),
    End,
    #[serde(other)]
    Unknown,
}

fn converse<B: Bot>(
    input: impl BufRead,
    mut output: impl Write,
    name: &str,
    new: impl FnOnce(&Start) -> B,
) -> io::Result<()> {
    let (mut new, mut bot) = (Some(new), None);
    for line in input.lines() {
        let line = line?;
        if line.trim().is_empty() {
            continue;
        }
        let incoming = serde_json::from_str(&line)
            .map_err(|error| invalid(format!("{line:?} is not a referee's message: {error}")))?;
        match incoming {
            Incoming::Start(start) => {
                let new = new.take().ok_or_else(|| invalid("`start` came twice"))?;
                Maze::walled(start.width, start.height)
                    .and_then(|maze| maze.with_ends(start.start, start.goal.clone()))
                    .map_err(|error| invalid(format!("`start` fits no maze: {error}")))?;
                bot = Some(new(&start));
                send(&mut output, &BotMessage::Ready { name: Some(name) })?;
            }
            Incoming::Sense(sense) => {
                let bot = bot.as_mut();
                let bot = bot.ok_or_else(|| invalid("`sense` came before `start`"))?;
                send(&mut output, &bot.step(&sense))?;
            }
            Incoming::End => break,
            Incoming::Unknown => {}
        }
    }
    Ok(())
}

fn send(output: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    output.write_all(&line)?;
    output.flush()
}

fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rotation;

    const START: &str = r#"{"type":"start","protocol":1,"width":2,"height":2,"start":[0,0],"heading":"north","goal":[[1,1]],"max_steps":9,"seed":0,"new":1}"#;
    const SENSE: &str = r#"{"type":"sense","phase":"explore","step":1,"sensors":[0,2,0]}"#;

    struct Ahead;

    impl Bot for Ahead {
        fn step(&mut self, sense: &Sense) -> Reply {
            let ahead = sense.sensors.toward(Rotation::Straight);
            Reply::go(Rotation::Straight, ahead as i8)
        }
    }

    fn answers(lines: &[&str]) -> io::Result<String> {
        let mut output = Vec::new();
        converse(lines.join("\n").as_bytes(), &mut output, "a", |_| Ahead)?;
        Ok(String::from_utf8(output).unwrap())
    }

    #[test]
    fn a_bot_passes_over_what_it_does_not_know_and_stops_at_end() {
        let end = r#"{"type":"end","outcome":"unheard_of"}"#;
        assert_eq!(
            answers(&[START, "", r#"{"type":"news"}"#, SENSE, end, SENSE]).unwrap(),
            "{\"type\":\"ready\",\"name\":\"a\"}\n{\"type\":\"move\",\"rotation\":0,\"movement\":2}\n"
        );
    }

    #[test]
    fn messages_out_of_order_are_errors() {
        let error = |lines: &[&str]| answers(lines).unwrap_err().to_string();
        assert_eq!(error(&[SENSE]), "`sense` came before `start`");
        assert_eq!(error(&[START, START]), "`start` came twice");
    }

    #[test]
    fn a_start_that_fits_no_maze_never_reaches_the_bot() {
        let error = answers(&[&START.replace("[[1,1]]", "[[2,1]]")]).unwrap_err();
        assert_eq!(
            error.to_string(),
            "`start` fits no maze: cell (2, 1) is outside the maze"
        );
    }
}
