//! Start, limit, confine and end a child process for mazeref.
