//! The record of a mazeref match, and its file format.
