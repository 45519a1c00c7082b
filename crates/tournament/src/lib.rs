//! Tournaments: many matches, their store, and the standings. It is handed bots and mazes, and must
//! not look for any, lay out a table or print.
//!
//! A [`Plan`] says which matches there are. A [`Store`] holds the plan and the matches played so
//! far, [`play_missing`] plays the rest, and [`Standings`] are worked out from the store alone.

mod changes;
mod jobs;
mod lookup;
mod merge;
mod plan;
mod schedule;
mod shard;
mod standings;
mod store;

pub use changes::Forget;
pub use jobs::{JobError, Jobs, in_parallel};
pub use lookup::LookupError;
pub use merge::{MergeError, merge};
pub use plan::{Entry, Key, Plan, Terms};
pub use schedule::{PlayError, play_missing};
pub use shard::Shard;
pub use standings::{Comparison, Interval, Loss, Standing, Standings, Verdict};
pub use store::{Failure, MatchResult, Store, StoreError};
