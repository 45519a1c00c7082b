-- Version 1 of a contest's ledger. Times are in milliseconds since 1970.

-- One row.
CREATE TABLE contest (
    closed     INTEGER, -- when the organiser closed it; a deadline can be moved, so it is not here
    published  INTEGER NOT NULL DEFAULT 0,
    conditions TEXT,    -- a digest of the terms and mazes that submissions were judged under
    finalists  TEXT     -- the submissions that the final was last completed with
) STRICT;
INSERT INTO contest DEFAULT VALUES;

CREATE TABLE entrants (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL,
    folded TEXT NOT NULL, -- the name, for telling whether it is taken
    label  TEXT NOT NULL, -- the rest of their row of the roster
    token  BLOB UNIQUE,   -- its SHA-256, or NULL once they are removed
    chosen INTEGER        -- the submission that they chose, if they did
) STRICT;
CREATE UNIQUE INDEX names ON entrants (folded) WHERE token IS NOT NULL;

CREATE TABLE submissions (
    id           INTEGER PRIMARY KEY,
    entrant      INTEGER NOT NULL REFERENCES entrants,
    arrived      INTEGER NOT NULL,
    file         TEXT NOT NULL,
    upload_bytes INTEGER NOT NULL,
    round        INTEGER NOT NULL DEFAULT 0, -- how often it has been sent back to the queue
    -- The rest is NULL until it is judged.
    started      INTEGER,
    result_bytes INTEGER,
    summary      TEXT,
    results      TEXT
) STRICT;
CREATE INDEX authors ON submissions (entrant, started);
CREATE INDEX waiting ON submissions (id) WHERE started IS NULL;

-- Those who are still in, each with the submission that counts.
CREATE VIEW field AS
SELECT id, name, label, chosen, coalesce(
    chosen,
    (SELECT max(id) FROM submissions WHERE entrant = entrants.id AND started = 1),
    (SELECT max(id) FROM submissions WHERE entrant = entrants.id AND started = 0)
) AS counted
FROM entrants WHERE token IS NOT NULL;
