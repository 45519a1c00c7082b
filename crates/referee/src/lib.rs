//! Referee one mazeref match against a child process.
