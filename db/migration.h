#pragma once

#include "db/database.h"

typedef struct {
    int version;
    const char *sql;
} QcMigration;

/* The schema's steps, by rising version and ending with a NULL `sql`: the build makes it from the
 * NNN_topic.sql files. A step may add tables, views, indexes and columns that allow NULL. It never
 * rewrites a record, since the journal's hashes cover them. */
extern const QcMigration qc_migrations[];

/* qc_db_open() with other steps. */
QcDb *qc_db_open_with(const char *path, const QcMigration *migrations, GError **error);
