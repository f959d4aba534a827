#pragma once

#include <glib.h>

/* One connection to a station's records. One thread uses it at a time; other threads and processes
 * open their own. Errors are QC_ERROR_STORAGE unless said otherwise. */
typedef struct QcDb QcDb;

/* Makes the file and its folder if need be. An older schema is backed up and then migrated; a
 * newer one is refused untouched. */
QcDb *qc_db_open(const char *path, GError **error);
/* To check or copy a file that exists: nothing is made, migrated or changed. */
QcDb *qc_db_open_as_is(const char *path, GError **error);
void qc_db_close(QcDb *db);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcDb, qc_db_close)

const char *qc_db_path(const QcDb *db);            /* absolute */
const char *qc_db_evidence_folder(const QcDb *db); /* beside the file; may not exist yet */
const char *qc_db_station_id(const QcDb *db);      /* globally unique, and for ever */

/* A stored evidence path, made absolute. It never leads out of the evidence folder. */
char *qc_db_evidence_path(const QcDb *db, const char *stored_path);

/* What is done between begin and commit is stored whole or not at all, and is on the disk when the
 * commit returns. Freeing it uncommitted undoes it. Transactions nest.
 *
 * A table with an `entry` column holds records: they cannot be changed or removed, and those of one
 * transaction become one entry of the journal (db/journal.h), which `action` describes. */
typedef struct QcTransaction QcTransaction;

QcTransaction *qc_db_begin(QcDb *db, const char *action, GError **error);
gboolean qc_transaction_commit(QcTransaction *transaction, GError **error);
void qc_transaction_free(QcTransaction *transaction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTransaction, qc_transaction_free)

/* Until it is freed, queries see the records of one moment. It blocks no writer. */
QcTransaction *qc_db_begin_reading(QcDb *db, GError **error);

/* Since it was opened, the file may have been restored, which this follows, or migrated by a later
 * release, which is an error. qc_db_begin() calls it. */
gboolean qc_db_catch_up(QcDb *db, GError **error);

/* A globally unique key: a UUID whose first digits follow the time, which keeps indexes compact.
 * Nothing is ever ordered by it. */
char *qc_db_new_id(void);

/* Times are stored as "2026-03-25T08:15:00.000Z", for people to read. Order never rests on them. */
char *qc_db_now(const QcDb *db);
char *qc_db_format_time(GDateTime *time);
char *qc_db_format_time_us(gint64 time_us);

/* Microseconds since 1970; g_get_real_time() unless a test sets another. */
typedef gint64 (*QcWallClock)(void);
void qc_db_set_clock(QcDb *db, QcWallClock clock);
gint64 qc_db_now_us(const QcDb *db);
