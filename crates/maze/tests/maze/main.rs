//! The crate as its users see it.

mod analysis;
mod corpus;
mod errors;
mod generators;
mod limits;
mod properties;
mod saved;
mod support;
