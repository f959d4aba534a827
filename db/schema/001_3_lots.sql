-- `supplier_key` is the supplier's name with letter case, spacing and punctuation evened out.
CREATE TABLE lots (
    entry            INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    number           INTEGER PRIMARY KEY,
    id               TEXT NOT NULL UNIQUE,
    name             TEXT NOT NULL COLLATE NOCASE,
    supplier         TEXT NOT NULL,
    supplier_key     TEXT NOT NULL,
    model            TEXT NOT NULL COLLATE NOCASE,
    model_revision   TEXT NOT NULL REFERENCES model_revisions,
    size             INTEGER NOT NULL,
    order_number     TEXT,
    date_code        TEXT,
    shipped_on       TEXT,
    standard         TEXT NOT NULL,
    level            TEXT NOT NULL,
    scheme           TEXT NOT NULL,
    overrides        TEXT, -- what departs from the model's sampling terms, in words
    seed             INTEGER NOT NULL,
    units_per_tray   INTEGER NOT NULL,
    trays_per_carton INTEGER NOT NULL,
    resubmits        TEXT REFERENCES lots (id),
    simulated        INTEGER NOT NULL,
    station          TEXT NOT NULL,
    opened_by        TEXT NOT NULL,
    opened_at        TEXT NOT NULL,
    note             TEXT
) STRICT;
CREATE UNIQUE INDEX lots_by_name ON lots (name);
CREATE INDEX lots_by_supplier ON lots (supplier_key, model);

-- Each class's plan, frozen when the lot opens. The second stage is NULL in a single plan.
CREATE TABLE lot_plans (
    entry       INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    lot         TEXT NOT NULL REFERENCES lots (id),
    class       TEXT NOT NULL, -- major or minor
    aql         REAL NOT NULL,
    severity    TEXT NOT NULL,
    code_letter TEXT NOT NULL,
    n           INTEGER NOT NULL,
    ac          INTEGER NOT NULL,
    re          INTEGER NOT NULL,
    n2          INTEGER,
    ac2         INTEGER,
    re2         INTEGER,
    reason      TEXT NOT NULL,
    PRIMARY KEY (lot, class)
) STRICT, WITHOUT ROWID;

-- Dispositions and corrections: what is signed for a lot without changing it.
CREATE TABLE lot_signatures (
    entry       INTEGER NOT NULL DEFAULT (current_entry()) REFERENCES journal DEFERRABLE INITIALLY DEFERRED,
    lot         TEXT NOT NULL REFERENCES lots (id),
    position    INTEGER NOT NULL,
    field       TEXT NOT NULL, -- disposition, order, date_code, shipped or note
    old_value   TEXT,
    new_value   TEXT NOT NULL,
    person      TEXT NOT NULL,
    reason      TEXT,
    recorded_at TEXT NOT NULL,
    PRIMARY KEY (lot, position)
) STRICT, WITHOUT ROWID;
