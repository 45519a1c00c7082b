//! What the crate draws, from records that are made by hand.

mod drawings;
mod pictures;
mod samples;
