//! Turns names, folders and archives into bots that can be started: unpacks each, finds the bot in
//! it, builds it and fingerprints it. It plays nothing and prints nothing.
//!
//! With a sandbox, a bot is built in and plays from a private copy. Nothing of a bot's runs outside
//! the sandbox, and nothing in a bot's folder widens it.

mod archive;
mod build;
mod cache;
mod choice;
mod content;
mod copy;
mod course;
mod entries;
mod error;
mod fingerprint;
mod found;
mod hints;
mod language;
mod launch;
mod listing;
mod load;
mod manifest;
mod names;
mod needs;
mod pack;
mod project;
mod python;
mod revision;
mod search;
mod source;
mod stage;
mod starter;
mod together;
mod typed;
mod workspace;

pub use choice::Choice;
pub use content::{Packing, is_program};
pub use copy::Secrets;
pub use error::Trouble;
pub use load::{Loaded, Loader};
pub use names::name_apart;
pub use needs::{Needs, pip_install};
pub use pack::Packer;
pub use source::Source;
pub use starter::{Starter, Unwritten};
pub use together::{agree_on_rules, notes_on};
pub use workspace::Workspace;
