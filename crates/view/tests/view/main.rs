//! What the crate draws, from records that are made by hand.

mod drawings;
mod pages;
mod pictures;
#[path = "../../src/test_records.rs"]
mod test_records;
