//! Tournaments for mazeref: schedule, store and standings.
