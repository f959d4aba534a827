-- `items` names the programme's tests, between commas.
CREATE TABLE programmes (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number                 INTEGER PRIMARY KEY,
    id                     TEXT NOT NULL UNIQUE,
    name                   TEXT NOT NULL COLLATE NOCASE UNIQUE,
    supplier               TEXT NOT NULL,
    model                  TEXT NOT NULL COLLATE NOCASE,
    model_revision         TEXT NOT NULL REFERENCES model_revisions,
    items                  TEXT NOT NULL,
    sticking_h             REAL NOT NULL,
    sticking_limit_percent REAL NOT NULL,
    simulated              INTEGER NOT NULL,
    station                TEXT NOT NULL,
    opened_by              TEXT NOT NULL,
    opened_at              TEXT NOT NULL,
    note                   TEXT
) STRICT;

CREATE TABLE programme_units (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    programme TEXT NOT NULL REFERENCES programmes (id),
    serial    TEXT NOT NULL COLLATE NOCASE,
    item      TEXT NOT NULL,
    faults    TEXT, -- of a simulated panel
    UNIQUE (programme, serial)
) STRICT;
CREATE INDEX programme_units_by_serial ON programme_units (serial);

-- `happened_at` is on the programme's clock, which runs ahead of the wall's in a simulated one.
CREATE TABLE programme_events (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    programme   TEXT NOT NULL REFERENCES programmes (id),
    unit        TEXT REFERENCES programme_units (id),
    kind        TEXT NOT NULL,
    happened_at TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    person      TEXT NOT NULL,
    detail      TEXT,
    run         TEXT REFERENCES runs (id),
    log         TEXT REFERENCES chamber_logs (id),
    verdict     TEXT,
    bench       TEXT,
    hours       REAL,
    interval_h  REAL,
    contrast    REAL,
    block_ratio REAL
) STRICT;
CREATE INDEX programme_events_by_unit ON programme_events (programme, unit);

CREATE TABLE programme_readings (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number          INTEGER PRIMARY KEY,
    id              TEXT NOT NULL UNIQUE,
    unit            TEXT NOT NULL REFERENCES programme_units (id),
    happened_at     TEXT NOT NULL,
    recorded_at     TEXT NOT NULL,
    lit_h           REAL NOT NULL,
    luminance_cd_m2 REAL,
    current_ma      REAL
) STRICT;
CREATE INDEX programme_readings_by_unit ON programme_readings (unit);

-- A log counts from its `attached` event until a `detached` one.
CREATE TABLE chamber_logs (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    programme TEXT NOT NULL REFERENCES programmes (id),
    item      TEXT NOT NULL,
    file_name TEXT NOT NULL,
    sha256    TEXT NOT NULL
) STRICT;

CREATE TABLE chamber_samples (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    log              TEXT NOT NULL REFERENCES chamber_logs (id),
    position         INTEGER NOT NULL,
    taken_at         TEXT NOT NULL,
    temperature_c    REAL, -- NULL where the logger gave none
    humidity_percent REAL,
    PRIMARY KEY (log, position)
) STRICT, WITHOUT ROWID;

-- The newest row of a model holds. `cause` is what the bad panel must fail for.
CREATE TABLE golden_pairs (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    model       TEXT NOT NULL COLLATE NOCASE,
    good_serial TEXT NOT NULL,
    bad_serial  TEXT NOT NULL,
    cause       TEXT NOT NULL,
    simulated   INTEGER NOT NULL
) STRICT;

-- The newest row holds; 0 hours is no interval.
CREATE TABLE golden_intervals (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    hours       REAL NOT NULL,
    recorded_at TEXT NOT NULL
) STRICT;

-- A check fails at a trial that is not `as_known`, and passes at one that `completes` it.
CREATE TABLE golden_trials (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    pair        TEXT NOT NULL REFERENCES golden_pairs (id),
    run         TEXT NOT NULL UNIQUE REFERENCES runs (id),
    of_good     INTEGER NOT NULL,
    as_known    INTEGER NOT NULL,
    completes   INTEGER NOT NULL,
    detail      TEXT NOT NULL,
    simulated   INTEGER NOT NULL,
    recorded_at TEXT NOT NULL
) STRICT;

-- An overdue check or an expired calibration that was seen. It stops real lots until a later
-- signature, even once it is put right.
CREATE TABLE fitness_lapses (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    kind      TEXT NOT NULL,
    began_at  TEXT NOT NULL,
    detail    TEXT NOT NULL,
    simulated INTEGER NOT NULL
) STRICT;

CREATE TABLE fitness_signatures (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    person      TEXT NOT NULL,
    reason      TEXT NOT NULL,
    simulated   INTEGER NOT NULL,
    recorded_at TEXT NOT NULL,
    holds_until TEXT NOT NULL
) STRICT;

-- A run taken for a gauge study. `reference` is the part's known verdict.
CREATE TABLE gauge_trials (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    study     TEXT NOT NULL COLLATE NOCASE,
    run       TEXT NOT NULL UNIQUE REFERENCES runs (id),
    appraiser TEXT NOT NULL,
    reference TEXT CHECK (reference IN ('pass', 'fail'))
) STRICT;
CREATE INDEX gauge_trials_by_study ON gauge_trials (study);
