//! The reference bots of mazeref.
