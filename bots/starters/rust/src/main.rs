//! Speaks the protocol: one JSON object a line. The thinking is in strategy.rs.
//!
//! The referee writes compact JSON, so looking for a key is all the parsing that we need.
//! To play a match again in a debugger, give it the file that `mazeref replay --input` prints:
//!
//!     cargo build && rust-gdb --args target/debug/bot input.jsonl

// The protocol keeps the real stdout to itself: in every module below, these print to stderr.
#[allow(unused_macros)]
macro_rules! print { ($($all:tt)*) => { eprint!($($all)*) }; }
#[allow(unused_macros)]
macro_rules! println { ($($all:tt)*) => { eprintln!($($all)*) }; }

mod strategy;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};

use strategy::{Cell, Mark, Move, Strategy};

const HEADINGS: [&str; 4] = ["north", "east", "south", "west"];

fn main() -> io::Result<()> {
    let input: Box<dyn Read> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let mut protocol = io::stdout();
    let mut strategy = None;
    for line in BufReader::new(input).lines() {
        let line = line?;
        if line.contains(r#""type":"start""#) {
            let (start, goal) = (cells(&line, "start")[0], cells(&line, "goal"));
            strategy = Some(Strategy::new(start, goal));
            writeln!(protocol, r#"{{"type":"ready"}}"#)?;
        } else if line.contains(r#""type":"sense""#) {
            let strategy = strategy.as_mut().expect("start comes first");
            writeln!(protocol, "{}", answer(strategy, &line))?;
        }
        // A reply that waits in a buffer never reaches the referee.
        protocol.flush()?;
    }
    Ok(())
}

fn answer(strategy: &mut Strategy, line: &str) -> String {
    let ((x, y), heading) = (strategy.cell, HEADINGS[strategy.heading % 4]);
    let belief = format!(r#"{{"cell":[{x},{y}],"heading":"{heading}"}}"#);
    let action = action(strategy, line);
    let note = quoted(strategy.note.take());
    let marks: Vec<_> = strategy.marks.drain(..).map(mark).collect();
    let marks = marks.join(",");
    format!(r#"{{{action},"belief":{belief},"note":{note},"marks":[{marks}]}}"#)
}

fn action(strategy: &mut Strategy, line: &str) -> String {
    let Move { rotation, movement } = if line.contains(r#""phase":"race""#) {
        strategy.race()
    } else if strategy.is_done_exploring() {
        strategy.reset();
        return r#""type":"reset""#.to_owned();
    } else {
        strategy.explore(&numbers(line, "sensors"))
    };
    format!(r#""type":"move","rotation":{rotation},"movement":{movement}"#)
}

fn mark(mark: Mark) -> String {
    let ((x, y), color, label) = (mark.cell, quoted(mark.color), quoted(mark.label));
    format!(r#"{{"cell":[{x},{y}],"color":{color},"label":{label}}}"#)
}

/// A JSON string, or null.
fn quoted(text: Option<String>) -> String {
    let escape = |c| match c {
        '\0'..='\x1f' | '"' | '\\' => format!("\\u{:04x}", u32::from(c)),
        _ => String::from(c),
    };
    match text {
        Some(text) => format!("\"{}\"", text.chars().map(escape).collect::<String>()),
        None => "null".to_owned(),
    }
}

/// Every number between `key` and the next key.
fn numbers(line: &str, key: &str) -> Vec<i32> {
    let (_, rest) = line.split_once(&format!("\"{key}\":")).unwrap_or_default();
    let value = rest.split('"').next().unwrap_or_default();
    let words = value.split(|c: char| !c.is_ascii_digit());
    words.filter_map(|word| word.parse().ok()).collect()
}

fn cells(line: &str, key: &str) -> Vec<Cell> {
    let numbers = numbers(line, key);
    numbers.chunks(2).map(|pair| (pair[0], pair[1])).collect()
}
