-- A model's text with all that it includes, once for each revision (its SHA-256).
CREATE TABLE model_revisions (
    entry    INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    revision TEXT NOT NULL PRIMARY KEY,
    model    TEXT NOT NULL,
    text     TEXT NOT NULL
) STRICT;

-- One attempt at one unit. `number` is the order on this station.
CREATE TABLE runs (
    entry          INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number         INTEGER PRIMARY KEY,
    id             TEXT NOT NULL UNIQUE,
    lot            TEXT REFERENCES lots (id),
    serial         TEXT NOT NULL COLLATE NOCASE CHECK (serial <> ''),
    attempt        INTEGER NOT NULL,
    retest_reason  TEXT,
    model          TEXT NOT NULL COLLATE NOCASE,
    model_revision TEXT REFERENCES model_revisions,
    imported       INTEGER NOT NULL,
    simulated      INTEGER NOT NULL,
    verdict        TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'review', 'error')),
    -- Failures in each class, and whether an open review could add one. Only these are sampled.
    major_defects  INTEGER NOT NULL,
    minor_defects  INTEGER NOT NULL,
    major_open     INTEGER NOT NULL,
    minor_open     INTEGER NOT NULL,
    ending         TEXT NOT NULL,
    ending_detail  TEXT,
    operator       TEXT NOT NULL,
    station        TEXT NOT NULL,
    software       TEXT NOT NULL,
    bench          TEXT,
    bus            TEXT,
    tested_at      TEXT NOT NULL,
    cycle_ms       REAL,
    note           TEXT
) STRICT;
CREATE INDEX runs_by_lot
    ON runs (lot, number, serial, verdict, major_defects, minor_defects, major_open, minor_open);
CREATE INDEX runs_by_serial ON runs (serial, lot);
CREATE INDEX runs_by_model ON runs (model);
CREATE INDEX runs_by_time ON runs (tested_at);

CREATE TABLE measurements (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run         TEXT NOT NULL REFERENCES runs (id),
    position    INTEGER NOT NULL,
    name        TEXT NOT NULL,
    step        TEXT,
    value       REAL, -- NULL where it could not be read
    uncertainty REAL,
    unit        TEXT,
    low         REAL,
    high        REAL,
    origin      TEXT,
    severity    TEXT,
    verdict     TEXT NOT NULL,
    PRIMARY KEY (run, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE instruments (
    entry         INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run           TEXT NOT NULL REFERENCES runs (id),
    position      INTEGER NOT NULL,
    role          TEXT NOT NULL,
    identity      TEXT NOT NULL,
    calibrated_on TEXT,
    due_on        TEXT,
    PRIMARY KEY (run, position)
) STRICT, WITHOUT ROWID;

-- A person's signed change to how a run stands. `step` counts a run's amendments from 1, and the
-- last one holds the standing now.
CREATE TABLE amendments (
    entry         INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run           TEXT NOT NULL REFERENCES runs (id),
    step          INTEGER NOT NULL,
    lot           TEXT REFERENCES lots (id),
    kind          TEXT NOT NULL, -- review, defect, set_aside, or withdraw after a set_aside
    verdict       TEXT NOT NULL,
    major_defects INTEGER NOT NULL,
    minor_defects INTEGER NOT NULL,
    major_open    INTEGER NOT NULL,
    minor_open    INTEGER NOT NULL,
    person        TEXT NOT NULL,
    reason        TEXT,
    recorded_at   TEXT NOT NULL,
    PRIMARY KEY (run, step)
) STRICT, WITHOUT ROWID;
CREATE INDEX amendments_by_lot ON amendments (lot);

-- Reasons and defects are listed whole at each `step`: 0 as the station found them, and again
-- after each amendment.
CREATE TABLE reasons (
    entry    INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run      TEXT NOT NULL REFERENCES runs (id),
    step     INTEGER NOT NULL,
    position INTEGER NOT NULL,
    verdict  TEXT NOT NULL,
    severity TEXT,
    cause    TEXT,
    origin   TEXT,
    text     TEXT NOT NULL,
    PRIMARY KEY (run, step, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE defects (
    entry INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run                   TEXT NOT NULL REFERENCES runs (id),
    step                  INTEGER NOT NULL,
    position              INTEGER NOT NULL,
    kind                  TEXT NOT NULL,
    x_mm                  REAL,
    y_mm                  REAL,
    length_mm             REAL,
    width_mm              REAL,
    angle_deg             REAL,
    length_uncertainty_mm REAL,
    width_uncertainty_mm  REAL,
    borderline            INTEGER NOT NULL,
    dot_row               INTEGER,
    dot_column            INTEGER,
    detail                TEXT NOT NULL,
    standing              TEXT NOT NULL,
    rule                  TEXT,
    PRIMARY KEY (run, step, position)
) STRICT, WITHOUT ROWID;

-- A file under the evidence folder. It is on the disk before its row is committed.
CREATE TABLE evidence (
    entry    INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run      TEXT NOT NULL REFERENCES runs (id),
    position INTEGER NOT NULL,
    kind     TEXT NOT NULL, -- overview, lamp, crop or frame
    path     TEXT NOT NULL,
    bytes    INTEGER NOT NULL,
    sha256   TEXT NOT NULL,
    defect   INTEGER, -- a crop's defect, by position
    pattern  TEXT,
    left_mm  REAL,    -- the picture's top left corner on the upright panel
    top_mm   REAL,
    pixel_mm REAL,
    PRIMARY KEY (run, position)
) STRICT, WITHOUT ROWID;

-- Retention removes files, never rows. This is committed before the files go.
CREATE TABLE evidence_removals (
    entry       INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    run         TEXT NOT NULL REFERENCES runs (id),
    kind        TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    PRIMARY KEY (run, kind)
) STRICT, WITHOUT ROWID;

-- Each run as it stands now. Join reasons and defects on (run, step).
CREATE VIEW run_standings AS
SELECT runs.id AS run, runs.number, runs.lot, runs.serial, runs.attempt,
       coalesce(last.step, 0) AS step,
       coalesce(last.verdict, runs.verdict) AS verdict,
       coalesce(last.major_defects, runs.major_defects) AS major_defects,
       coalesce(last.minor_defects, runs.minor_defects) AS minor_defects,
       coalesce(last.major_open, runs.major_open) AS major_open,
       coalesce(last.minor_open, runs.minor_open) AS minor_open,
       coalesce(last.kind IN ('set_aside', 'withdraw'), 0) AS set_aside
FROM runs
LEFT JOIN amendments AS last ON last.run = runs.id
     AND last.step = (SELECT max(step) FROM amendments WHERE run = runs.id);

CREATE VIEW evidence_files AS
SELECT evidence.*,
       EXISTS (SELECT 1 FROM evidence_removals AS removal
               WHERE removal.run = evidence.run AND removal.kind = evidence.kind) AS removed
FROM evidence;
