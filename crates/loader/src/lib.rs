//! Turn a path into a bot that mazeref can start.
