-- The plant's own tables. Beside them, each station's record tables are mirrored with one more
-- column, plant_branch: see db/plant/mirror.c.

CREATE SCHEMA oledqc_store;

-- A release that adds a view or an index raises `version`, and older stations go on. It raises
-- `needs`, the least version that a station must know, only where they would do harm.
CREATE TABLE oledqc_store.plant_version (version integer NOT NULL, needs integer NOT NULL);
INSERT INTO oledqc_store.plant_version VALUES (1, 1);

CREATE TABLE oledqc_store.plant_stations (
    id        text PRIMARY KEY,
    name      text NOT NULL,
    software  text NOT NULL,
    synced_at timestamptz NOT NULL
);

-- A station's journal, from the entry after `base` to `head`. One that goes on from a backup or a
-- copy starts a new branch, and what was sent before stays in the old one.
CREATE TABLE oledqc_store.plant_branches (
    branch        integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    station_id    text NOT NULL REFERENCES oledqc_store.plant_stations,
    base_position bigint NOT NULL,
    base_hash     text NOT NULL,
    head_position bigint NOT NULL,
    head_hash     text NOT NULL
);

-- An entry arrives in one transaction with its records, and its hash is unique. So it arrives once.
CREATE TABLE oledqc_store.plant_journal (
    plant_branch integer NOT NULL,
    position     bigint NOT NULL,
    recorded_at  text NOT NULL,
    action       text NOT NULL,
    hash         text COLLATE "C" PRIMARY KEY,
    UNIQUE (plant_branch, position)
);
