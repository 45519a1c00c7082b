//! Speaks the protocol: one JSON object a line. The thinking is in strategy.rs.
//!
//! The referee writes compact JSON, so looking for a key is all the parsing that we need.

mod strategy;

use std::io::{self, Write};

use strategy::{Cell, Move, Strategy};

fn main() -> io::Result<()> {
    let mut strategy = None;
    for line in io::stdin().lines() {
        let line = line?;
        if line.contains(r#""type":"start""#) {
            let (start, goal) = (cells(&line, "start")[0], cells(&line, "goal"));
            strategy = Some(Strategy::new(start, goal));
            println!(r#"{{"type":"ready"}}"#);
        } else if line.contains(r#""type":"sense""#) {
            let strategy = strategy.as_mut().expect("start comes first");
            println!("{}", reply(strategy, &line));
        } else if line.contains(r#""type":"end""#) {
            // Stdout carries the protocol, so log to stderr.
            eprintln!("{line}");
        }
        // A reply that waits in a buffer never reaches the referee.
        io::stdout().flush()?;
    }
    Ok(())
}

fn reply(strategy: &mut Strategy, line: &str) -> String {
    let Move { rotation, movement } = if line.contains(r#""phase":"race""#) {
        strategy.race()
    } else if strategy.is_done_exploring() {
        strategy.reset();
        return r#"{"type":"reset"}"#.to_owned();
    } else {
        strategy.explore(&numbers(line, "sensors"))
    };
    format!(r#"{{"type":"move","rotation":{rotation},"movement":{movement}}}"#)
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
