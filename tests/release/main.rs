//! The product as a whole: its docs, its users' journeys, and what earlier releases stored.

mod docs;
mod fixtures;
mod journeys;
#[path = "../support/mod.rs"]
mod support;
mod surface;
