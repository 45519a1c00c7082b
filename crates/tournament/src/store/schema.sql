-- Version 2 of a tournament's store.

-- One row of JSON: the conditions that all the matches share.
CREATE TABLE terms (
    json TEXT NOT NULL
) STRICT;

CREATE TABLE bots (
    name        TEXT PRIMARY KEY,
    fingerprint TEXT NOT NULL,
    launchable  INTEGER NOT NULL,
    entry       TEXT NOT NULL, -- the folder, archive or file that it came in
    contents    TEXT           -- for a confined bot, a digest of all that it could read
) STRICT;

CREATE TABLE mazes (
    name TEXT PRIMARY KEY,
    json TEXT NOT NULL -- as in a record's header
) STRICT;

-- The key is what keeps a match from being stored twice.
CREATE TABLE matches (
    seed          INTEGER NOT NULL,
    maze          TEXT NOT NULL,
    bot           TEXT NOT NULL,
    outcome       TEXT NOT NULL,
    explore_steps INTEGER, -- this and the next are the parts of the score, in the rules' unit
    race_steps    INTEGER,
    fouls         INTEGER NOT NULL,
    record        INTEGER NOT NULL, -- the id of a row below
    PRIMARY KEY (seed, maze, bot)
) STRICT, WITHOUT ROWID;

-- The rest of each record. It is apart, so that standings need not read past the bulk.
CREATE TABLE records (
    id      INTEGER PRIMARY KEY,
    detail  TEXT,
    stderr  TEXT NOT NULL,
    actions BLOB NOT NULL, -- in its rules' own form; see packed.rs
    remarks BLOB           -- zlib of JSON: notes and marks by the action's index
) STRICT;
