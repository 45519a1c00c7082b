//! A tournament's results, in each form that people want them: a table, JSON, CSV and a site. It
//! reads a store and plays nothing.

pub mod csv;
mod error;
mod folder;
mod json;
mod site;
mod table;

pub use error::ReportError;
pub use folder::{check_room, publish};
pub use json::StandingsJson;
pub use table::standings_table;
