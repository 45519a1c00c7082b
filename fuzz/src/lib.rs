//! What the targets share: inputs, and the properties that hold for more than one of them.

pub mod records;
pub mod snapshots;
pub mod text;
