//! Turns a path into a bot that can be started: recognises it, builds it, and fingerprints it.
//!
//! With a sandbox, nothing of a bot's runs outside it, and nothing in a bot's folder widens it.

mod build;
mod entries;
mod error;
mod fingerprint;
mod listing;
mod load;
mod manifest;
mod python;
mod source;

pub use build::SpareCache;
pub use entries::{Entries, list_entries};
pub use error::Trouble;
pub use load::{Loaded, Loader};
pub use python::is_udacity_robot;
pub use source::Source;
