-- A supplier's history. These three tables stand on their own, so that other stations can use
-- them. Each has a plant_ twin for other stations' rows, and the all_ views join the two.
--
-- `turn` orders the history: the time in microseconds, or one more than the latest turn known for
-- that supplier and model if that is greater. So a clock set back changes no order.

-- A closed lot. The decision is 'pending' where it was cancelled.
CREATE TABLE outcomes (
    entry         INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    lot           TEXT NOT NULL PRIMARY KEY REFERENCES lots (id),
    turn          INTEGER NOT NULL,
    station       TEXT NOT NULL,
    name          TEXT NOT NULL,
    supplier      TEXT NOT NULL,
    supplier_key  TEXT NOT NULL,
    model         TEXT NOT NULL COLLATE NOCASE,
    size          INTEGER NOT NULL,
    standard      TEXT NOT NULL,
    level         TEXT NOT NULL,
    scheme        TEXT NOT NULL,
    resubmitted   INTEGER NOT NULL,
    simulated     INTEGER NOT NULL,
    decision      TEXT NOT NULL CHECK (decision IN ('accept', 'reject', 'pending')),
    units         INTEGER NOT NULL, -- with a verdict that counts, within the sample or beyond it
    nonconforming INTEGER NOT NULL, -- of those, in either class
    first_pass    INTEGER NOT NULL, -- of those, whose first valid attempt stands as a pass
    closed_by     TEXT NOT NULL,
    closed_at     TEXT NOT NULL,
    note          TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX outcomes_by_supplier ON outcomes (supplier_key, model, turn);

CREATE TABLE outcome_classes (
    entry         INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    lot           TEXT NOT NULL REFERENCES outcomes,
    class         TEXT NOT NULL,
    aql           REAL NOT NULL,
    severity      TEXT NOT NULL,
    code_letter   TEXT NOT NULL,
    n             INTEGER NOT NULL,
    ac            INTEGER NOT NULL,
    re            INTEGER NOT NULL,
    n2            INTEGER,
    ac2           INTEGER,
    re2           INTEGER,
    decision      TEXT NOT NULL,
    stage         INTEGER NOT NULL,
    inspected     INTEGER NOT NULL,
    nonconforming INTEGER NOT NULL,
    marginal      INTEGER NOT NULL, -- accepted with a count between Ac and Re
    PRIMARY KEY (lot, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE switching_actions (
    entry        INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    id           TEXT NOT NULL PRIMARY KEY,
    turn         INTEGER NOT NULL,
    station      TEXT NOT NULL,
    supplier     TEXT NOT NULL,
    supplier_key TEXT NOT NULL,
    model        TEXT NOT NULL COLLATE NOCASE,
    class        TEXT NOT NULL,
    kind         TEXT NOT NULL, -- reduced_approved, corrective_action or severity_set
    severity     TEXT,
    person       TEXT NOT NULL,
    reason       TEXT,
    recorded_at  TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX switching_actions_by_supplier ON switching_actions (supplier_key, model, turn);

CREATE TABLE plant_outcomes (
    lot TEXT NOT NULL PRIMARY KEY, turn INTEGER NOT NULL, station TEXT NOT NULL,
    name TEXT NOT NULL, supplier TEXT NOT NULL, supplier_key TEXT NOT NULL,
    model TEXT NOT NULL COLLATE NOCASE, size INTEGER NOT NULL, standard TEXT NOT NULL,
    level TEXT NOT NULL, scheme TEXT NOT NULL, resubmitted INTEGER NOT NULL,
    simulated INTEGER NOT NULL, decision TEXT NOT NULL, units INTEGER NOT NULL,
    nonconforming INTEGER NOT NULL, first_pass INTEGER NOT NULL, closed_by TEXT NOT NULL,
    closed_at TEXT NOT NULL, note TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX plant_outcomes_by_supplier ON plant_outcomes (supplier_key, model, turn);

CREATE TABLE plant_outcome_classes (
    lot TEXT NOT NULL, class TEXT NOT NULL, aql REAL NOT NULL, severity TEXT NOT NULL,
    code_letter TEXT NOT NULL, n INTEGER NOT NULL, ac INTEGER NOT NULL, re INTEGER NOT NULL,
    n2 INTEGER, ac2 INTEGER, re2 INTEGER, decision TEXT NOT NULL, stage INTEGER NOT NULL,
    inspected INTEGER NOT NULL, nonconforming INTEGER NOT NULL, marginal INTEGER NOT NULL,
    PRIMARY KEY (lot, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE plant_switching_actions (
    id TEXT NOT NULL PRIMARY KEY, turn INTEGER NOT NULL, station TEXT NOT NULL,
    supplier TEXT NOT NULL, supplier_key TEXT NOT NULL, model TEXT NOT NULL COLLATE NOCASE,
    class TEXT NOT NULL, kind TEXT NOT NULL, severity TEXT, person TEXT NOT NULL, reason TEXT,
    recorded_at TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX plant_switching_actions_by_supplier
    ON plant_switching_actions (supplier_key, model, turn);

-- Simulated lots are in no history. A station that was restored or copied can close a lot that the
-- plant holds as closed. The first decision then stands, so that no rejection is lost.
CREATE VIEW all_outcomes AS
SELECT lot, turn, station, name, supplier, supplier_key, model, size, standard, level, scheme,
       resubmitted, simulated, decision, units, nonconforming, first_pass, closed_by, closed_at,
       note, 0 AS from_plant
FROM outcomes
WHERE NOT simulated AND NOT EXISTS (SELECT 1 FROM plant_outcomes AS twin
                                    WHERE twin.lot = outcomes.lot AND twin.decision <> 'pending')
UNION ALL
SELECT lot, turn, station, name, supplier, supplier_key, model, size, standard, level, scheme,
       resubmitted, simulated, decision, units, nonconforming, first_pass, closed_by, closed_at,
       note, 1
FROM plant_outcomes
WHERE NOT simulated AND (decision <> 'pending' OR lot NOT IN (SELECT lot FROM outcomes));

CREATE VIEW all_switching_actions AS
SELECT id, turn, station, supplier, supplier_key, model, class, kind, severity, person, reason,
       recorded_at
FROM switching_actions
UNION ALL
SELECT id, turn, station, supplier, supplier_key, model, class, kind, severity, person, reason,
       recorded_at
FROM plant_switching_actions WHERE id NOT IN (SELECT id FROM switching_actions);
