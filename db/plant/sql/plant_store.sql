-- The plant's own tables. Beside them, each station's record tables are mirrored with one more
-- column, plant_branch: see db/plant/mirror.c.

CREATE SCHEMA oledqc_store;

CREATE TABLE oledqc_store.plant_version (version integer NOT NULL);
INSERT INTO oledqc_store.plant_version VALUES (1);

CREATE TABLE oledqc_store.plant_stations (
    id        text PRIMARY KEY,
    name      text NOT NULL,
    software  text NOT NULL,
    synced_at timestamptz NOT NULL
);

-- A station's journal. One that goes on from a restored backup starts a new branch, and what it had
-- sent before stays in the old one.
CREATE TABLE oledqc_store.plant_branches (
    branch        integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    station_id    text NOT NULL REFERENCES oledqc_store.plant_stations,
    head_position bigint NOT NULL,
    head_hash     text NOT NULL
);

-- An entry arrives in one transaction with its records, and its hash is unique. So it arrives once.
CREATE TABLE oledqc_store.plant_journal (
    plant_branch integer NOT NULL,
    position     bigint NOT NULL,
    recorded_at  text NOT NULL,
    action       text NOT NULL,
    hash         text COLLATE "C" PRIMARY KEY
);
