#include "db/connection.h"
#include "sequences/base/error.h"

struct QcTransaction {
    QcDb *db;
    char *action; /* NULL where it only reads */
    gboolean outermost, finished;
    gboolean entry_used_before;
};

static QcTransaction *start(QcDb *db, const char *action, GError **error)
{
    gboolean outermost = db->depth == 0;
    const char *opening = action ? "BEGIN IMMEDIATE" : "BEGIN";

    if (!qc_db_run(db, outermost ? opening : "SAVEPOINT nested", NULL, error))
        return NULL;
    QcTransaction *transaction = g_new(QcTransaction, 1);

    if (outermost) {
        db->writing = action != NULL;
        db->entry_used = FALSE;
    }
    db->depth++;
    *transaction = (QcTransaction){db, g_strdup(action), outermost, FALSE, db->entry_used};
    return transaction;
}

QcTransaction *qc_db_begin_reading(QcDb *db, GError **error)
{
    return start(db, NULL, error);
}

gboolean qc_db_catch_up(QcDb *db, GError **error)
{
    gint64 version = 0;

    return qc_db_read_version(db, (int)db->schema_version, &version, error) &&
           qc_db_read_station_id(db, error);
}

QcTransaction *qc_db_begin(QcDb *db, const char *action, GError **error)
{
    if (db->depth > 0 && (!db->writing || sqlite3_get_autocommit(db->handle))) {
        qc_fail(error, QC_ERROR_STORAGE,
                "database %s: cannot write inside a transaction that only reads or has failed",
                db->path);
        return NULL;
    }
    g_autoptr(QcTransaction) transaction = start(db, action, error);

    if (!transaction || !transaction->outermost)
        return g_steal_pointer(&transaction);
    if (!qc_db_catch_up(db, error) || !qc_journal_read_head(db, &db->head, error))
        return NULL;
    return g_steal_pointer(&transaction);
}

gboolean qc_transaction_commit(QcTransaction *transaction, GError **error)
{
    QcDb *db = transaction->db;
    gboolean appends = transaction->outermost && db->entry_used;
    QcJournalMark head;

    if (appends && !qc_journal_append(db, transaction->action, &head, error))
        return FALSE;
    if (!qc_db_run(db, transaction->outermost ? "COMMIT" : "RELEASE nested", NULL, error))
        return FALSE;
    transaction->finished = TRUE;
    db->depth--;
    if (appends)
        qc_journal_advance_witness(db, &head);
    return TRUE;
}

static void undo(QcTransaction *transaction)
{
    QcDb *db = transaction->db;

    db->depth--;
    if (sqlite3_get_autocommit(db->handle))
        return;
    if (transaction->outermost) {
        qc_db_run(db, "ROLLBACK", NULL, NULL);
    } else if (!transaction->action) {
        qc_db_run(db, "RELEASE nested", NULL, NULL);
    } else {
        db->entry_used = transaction->entry_used_before;
        /* Half of the inner work must never be committed with the outer. */
        if (!qc_db_run_script(db, "ROLLBACK TO nested; RELEASE nested", NULL))
            qc_db_run(db, "ROLLBACK", NULL, NULL);
    }
}

void qc_transaction_free(QcTransaction *transaction)
{
    if (!transaction)
        return;
    if (!transaction->finished)
        undo(transaction);
    g_free(transaction->action);
    g_free(transaction);
}
