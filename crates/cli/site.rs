//! Builds the tournament report from the store.
