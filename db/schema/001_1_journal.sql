-- A table with an `entry` column holds records. When a schema step has run, each such table is
-- given triggers that refuse UPDATE and DELETE, and an index on `entry`. current_entry() is the
-- program's own function: the journal position of the open transaction.
--
-- SQLite cannot widen a CHECK or drop a table's own UNIQUE. So a list of words that may grow is
-- only a comment here, and a rule that may be relaxed is an index.

CREATE TABLE station (
    id            TEXT NOT NULL PRIMARY KEY,
    created_at    TEXT NOT NULL,
    head_position INTEGER NOT NULL DEFAULT 0, -- the journal's newest entry
    head_hash     TEXT NOT NULL DEFAULT ''
) STRICT;

CREATE TABLE journal (
    position    INTEGER PRIMARY KEY,
    station_id  TEXT NOT NULL REFERENCES station,
    recorded_at TEXT NOT NULL,
    action      TEXT NOT NULL,
    hash        TEXT NOT NULL
) STRICT;

CREATE TABLE audit (
    entry       INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    recorded_at TEXT NOT NULL,
    person      TEXT NOT NULL,
    role        TEXT, -- NULL where no accounts were set up
    action      TEXT NOT NULL,
    lot         TEXT REFERENCES lots (id),
    subject     TEXT NOT NULL,
    detail      TEXT NOT NULL,
    reason      TEXT
) STRICT;
CREATE INDEX audit_by_lot ON audit (lot);

-- Settings and accounts stay on this station and may change. The audit trail has each change.
CREATE TABLE settings (
    name  TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE accounts (
    name_key     TEXT NOT NULL PRIMARY KEY,
    name         TEXT NOT NULL,
    role         TEXT NOT NULL, -- operator, engineer or supervisor
    pin_hash     TEXT NOT NULL,
    wrong_pins   INTEGER NOT NULL DEFAULT 0, -- in a row, since the last lock
    locked_at_us INTEGER NOT NULL DEFAULT 0  -- since 1970; 0 for never
) STRICT;
