#pragma once

#include "db/query.h"

/* Each transaction that adds records is one entry in the table `journal`. Positions count from 1
 * with no gaps. An entry's hash covers the hash before it, its own columns, and every row of every
 * record table whose `entry` is its position. */

#define QC_HASH_SIZE 65 /* SHA-256 in hexadecimal, and a NUL */

/* Of the first entry after a restore, where a journal may part from what it was. */
#define QC_RESTORE_ACTION "restore"

typedef struct {
    gint64 position; /* 0 before the first entry */
    char hash[QC_HASH_SIZE];
} QcJournalMark;

gboolean qc_journal_read_head(QcDb *db, QcJournalMark *head, GError **error);

/* Whether the journal has this entry, and so all that came before it. FALSE where it cannot tell.
 */
gboolean qc_journal_holds(QcDb *db, const QcJournalMark *mark);

/* The names of the tables that have an `entry` column, sorted, and ending with NULL. */
const char *const *qc_journal_tables(const QcDb *db);

/* Every column of a table's records in the entries `first` to `last`, in journal order. */
QcRows *qc_journal_read_records(QcDb *db, const char *table, gint64 first, gint64 last);
