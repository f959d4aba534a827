#pragma once

/* The inside of a QcDb, for this folder alone. */

#include "db/journal.h"
#include "db/migration.h"

#include <sqlite3.h>

#define QC_EVIDENCE_SUFFIX "-evidence"
#define QC_HEAD_SUFFIX "-head"

struct QcDb {
    sqlite3 *handle;
    char *path, *evidence_folder;
    const char *station_id; /* interned */
    QcWallClock clock;
    GHashTable *idle_statements; /* by their SQL */
    GStrv record_tables;
    gint64 schema_version;

    int depth;           /* of nested transactions */
    gboolean writing;    /* the outermost one may write */
    QcJournalMark head;  /* when it began */
    gboolean entry_used; /* it has added a record */
};

/* A connection that has read nothing and checked nothing. `flags` are sqlite3_open_v2()'s. */
QcDb *qc_db_connect(const char *path, int flags, GError **error);

/* Turns the connection's last failure into words that say what to do. Returns FALSE. */
gboolean qc_db_fail(const QcDb *db, GError **error);
gboolean qc_db_run_script(QcDb *db, const char *sql, GError **error);

/* Refuses a file that is not a station's records, or is of a schema after `newest`. */
gboolean qc_db_read_version(QcDb *db, int newest, gint64 *version, GError **error);
int qc_migrations_newest(const QcMigration *migrations);
gboolean qc_db_migrate(QcDb *db, const QcMigration *migrations, GError **error);
gboolean qc_db_read_station_id(QcDb *db, GError **error);
GStrv qc_db_find_record_tables(QcDb *db, GError **error);

/* Every page of one moment's state, over whatever `to` holds. */
gboolean qc_db_copy_pages(QcDb *from, QcDb *to, GError **error);
/* The same into a new file, which appears whole or not at all. */
gboolean qc_db_copy_to_file(QcDb *from, const char *path, GError **error);

/* Evidence stays where it is, and a copy beside the database finds it through a link. */
void qc_db_link_evidence(const QcDb *db, const char *copy_path);

/* Closes the open transaction's entry, and gives the new head. */
gboolean qc_journal_append(QcDb *db, const char *action, QcJournalMark *head, GError **error);

/* Walks every record table at once through rising journal positions. */
typedef struct QcJournalWalk QcJournalWalk;

QcJournalWalk *qc_journal_walk_new(QcDb *db, gint64 first, gint64 last);
/* Sets `mark->hash` for the entry at `mark->position`. Records of earlier positions are skipped. */
void qc_journal_walk_hash(QcJournalWalk *walk, const char *previous_hash, const char *station_id,
                          const char *recorded_at, const char *action, QcJournalMark *mark);
gboolean qc_journal_walk_finish(QcJournalWalk *walk, GError **error);
void qc_journal_walk_free(QcJournalWalk *walk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcJournalWalk, qc_journal_walk_free)

/* A chain cannot show that its own end was cut off, so the newest position and hash are also kept
 * in a small file beside the database. It may lag, and never leads. */
gboolean qc_journal_read_witness(const QcDb *db, QcJournalMark *mark);
void qc_journal_advance_witness(QcDb *db, const QcJournalMark *head);
