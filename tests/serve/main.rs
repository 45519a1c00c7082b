//! `mazeref serve` and `mazeref submit`, through the real binary on loopback.

#![cfg(unix)]

mod browser;
mod entrants;
mod finals;
mod host;
mod limits;
mod nginx;
mod openapi;
mod routes;
mod starting;
mod submitting;
#[path = "../support/mod.rs"]
mod support;
mod survival;

use std::fs;

use host::{Host, bot, eventually, rows, text, zip};
use serde_json::json;
use support::{Folder, scripts};

const QUICK: &str = "hello; win";
const SLOW: &str = "hello; go 0 0; go 0 0; win";

/// A bot that tells the pipe `begun` of its first match, and then waits for a line from `gate`.
fn held(folder: &Folder, script: &str) -> Vec<u8> {
    folder.fifo("begun");
    folder.fifo("gate");
    let root = folder.root().display();
    bot(&format!(
        "if mkdir '{root}/once' 2>/dev/null; then echo >'{root}/begun'; read -r _ <'{root}/gate'; fi; {script}"
    ))
}

/// Limits that let a bot be held.
const PATIENT: &str = "[limits]\nstartup_time = '3m'";
