//! `mazeref run`, against real child processes.

#![cfg(unix)]

mod bad_bots;
mod conformance;
mod debugging;
mod lifetime;
mod matches;
#[path = "../support/mod.rs"]
mod support;
mod timeouts;
