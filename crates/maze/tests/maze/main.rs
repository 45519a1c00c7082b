//! The crate as its users see it.

mod analysis;
mod corpus;
mod errors;
mod generators;
mod grids;
mod limits;
mod pictures;
mod properties;
mod saved;
mod strays;
mod support;
