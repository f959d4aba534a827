#include "db/plant/link.h"

#include "db/query.h"

void qc_plant_link_free(QcPlantLink *link)
{
    g_free(link->connection);
    g_free(link->synced_at);
    g_free(link->failure);
    g_free(link);
}

QcPlantLink *qc_db_load_plant_link(QcDb *db, GError **error)
{
    g_autoptr(QcPlantLink) link = g_new0(QcPlantLink, 1);
    g_autoptr(QcRows) rows =
        qc_db_query(db,
                    "SELECT connection, sent, synced_at, failure, "
                    "max(0, head_position - coalesce(sent, 0)) AS entries, "
                    "(SELECT count(*) FROM runs WHERE entry > coalesce(sent, 0)) AS runs "
                    "FROM station LEFT JOIN plant_link",
                    NULL);

    if (qc_rows_next(rows)) {
        link->connection = qc_rows_dup(rows, "connection");
        link->sent = qc_rows_int(rows, "sent");
        link->waiting_entries = qc_rows_int(rows, "entries");
        link->waiting_runs = qc_rows_int(rows, "runs");
        link->synced_at = qc_rows_dup(rows, "synced_at");
        link->failure = qc_rows_dup(rows, "failure");
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&link) : NULL;
}

gboolean qc_db_set_plant_connection(QcDb *db, const char *connection, GError **error)
{
    return qc_db_run(db, "INSERT OR REPLACE INTO plant_link (only_row, connection) VALUES (1, ?)",
                     QC_BIND(qc_text(connection)), error);
}

gboolean qc_db_note_sync(QcDb *db, gint64 sent, const char *failure, GError **error)
{
    g_autofree char *now = failure ? NULL : qc_db_now(db);

    return qc_db_run(
        db,
        "INSERT INTO plant_link (only_row, sent, synced_at, failure) VALUES (1, ?1, ?2, ?3) "
        "ON CONFLICT DO UPDATE SET sent = ?1, synced_at = coalesce(?2, synced_at), failure = ?3",
        QC_BIND(qc_int(sent), qc_text(now), qc_text(failure)), error);
}
