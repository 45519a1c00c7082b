//! The results of matches, checks and tournaments, in each form that people want them: text, JSON,
//! CSV and pages. It reads records and stores, and must not play, rank or print.

mod causes;
mod class;
mod comparison;
pub mod csv;
mod error;
mod folder;
mod json;
mod manners;
mod match_json;
mod pages;
mod site;
mod table;
pub mod warnings;

pub use causes::{Cause, Causes};
pub use class::{Checked, Class};
pub use comparison::ComparisonReport;
pub use error::ReportError;
pub use folder::{Report, check_out_folder};
pub use json::{StandingsJson, rounded};
pub use manners::Manners;
pub use match_json::MatchJson;
pub use pages::style;
pub use site::Board;
pub use table::standings_table;
