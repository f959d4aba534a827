#pragma once

#include "db/database.h"

typedef struct {
    int version;
    const char *sql;
} QcMigration;

/* The schema's steps, by rising version and ending with a NULL `sql`: the build makes it from the
 * NNN_topic.sql files. The journal's hashes cover each record's table, and the names, order and
 * values of its columns that are not NULL. docs/records.md says what a step may therefore do. */
extern const QcMigration qc_migrations[];

/* qc_db_open() with other steps. */
QcDb *qc_db_open_with(const char *path, const QcMigration *migrations, GError **error);
