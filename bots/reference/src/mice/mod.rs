//! The bots for mms's rules.

mod api;
pub(crate) mod dart;
pub(crate) mod flood;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use api::{Api, serve};
