#pragma once

#include "db/verify.h"

/* A backup is a station's records like any other: FILE, FILE-head and the folder FILE-evidence. */

/* Copies the records of one moment while the station goes on working, and verifies the copy. One
 * with problems is kept too, unless it would replace an earlier backup. `replace` allows that for a
 * backup of which the database still has every record, and then only new evidence is copied. */
QcVerification *qc_db_back_up(QcDb *db, const char *path, gboolean replace, GError **error);

/* Puts a backup in place of the database at `db_path`, which may be damaged or missing. What was
 * there is kept beside it, as `*kept_path` (NULL where it held nothing). Unless `force` is set, a
 * backup with problems is QC_ERROR_REFUSED, and so is another station's where this one has real
 * lots. */
QcVerification *qc_db_restore(const char *db_path, const char *backup_path, gboolean force,
                              char **kept_path, GError **error);
