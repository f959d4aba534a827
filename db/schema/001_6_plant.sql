-- How this station stands with the plant database. None of it is a record: without these rows the
-- next sync works out the same again.

CREATE TABLE plant_link (
    only_row   INTEGER PRIMARY KEY CHECK (only_row = 1),
    connection TEXT,                       -- never with a password
    sent       INTEGER NOT NULL DEFAULT 0, -- the journal position that the plant holds
    synced_at  TEXT,
    failure    TEXT                        -- of the last try
) STRICT;

-- How far each other station's history has been brought down.
CREATE TABLE plant_cursors (
    branch INTEGER PRIMARY KEY,
    hash   TEXT NOT NULL -- of the last entry read
) STRICT;
