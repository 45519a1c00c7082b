//! Turns a path into a bot that can be started: recognises it, builds it, and fingerprints it.
//!
//! With a sandbox, nothing of a bot's runs outside it, and nothing in a bot's folder widens it.

mod build;
mod choice;
mod entries;
mod error;
mod fingerprint;
mod listing;
mod load;
mod manifest;
mod names;
mod python;
mod source;
mod typed;

pub use build::SpareCache;
pub use choice::Choice;
pub use error::Trouble;
pub use load::Loader;
pub use names::name_apart;
pub use source::Source;
