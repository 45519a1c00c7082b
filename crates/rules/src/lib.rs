//! The rules of a mazeref match, as a pure state machine.
