#include "db/plant/compare.h"

#include "db/plant/mirror.h"

typedef struct {
    gint64 number;
    QcJournalMark base, head;
} Branch;

static QcJournalMark read_mark(const PGresult *rows, int row, int column)
{
    QcJournalMark mark = {.position = qc_pg_int(rows, row, column)};

    g_strlcpy(mark.hash, PQgetvalue(rows, row, column + 1), sizeof mark.hash);
    return mark;
}

/* Sets the hash of the entry at `mark->position`; "" where the plant has lost it. */
static gboolean read_entry(PGconn *pg, const Branch *branch, QcJournalMark *mark,
                           gboolean *restores, GError **error)
{
    g_autoptr(PGresult) rows = qc_pg_query(
        pg,
        "SELECT max(hash), max(action) FROM oledqc_store.plant_journal "
        "WHERE plant_branch = $1 AND position = $2",
        QC_PG_BIND(qc_digits(branch->number).text, qc_digits(mark->position).text), error);

    if (!rows)
        return FALSE;
    g_strlcpy(mark->hash, PQgetvalue(rows, 0, 0), sizeof mark->hash);
    *restores = g_str_equal(PQgetvalue(rows, 0, 1), QC_RESTORE_ACTION);
    return TRUE;
}

/* The station holds the branch's base and not its head, so a search by halves finds the first entry
 * that it lacks. */
static gboolean report_parting(PGconn *pg, QcDb *db, const Branch *branch, QcVerification *found,
                               GError **error)
{
    gint64 held = branch->base.position;
    QcJournalMark lacking = branch->head;
    gboolean restored_there = FALSE;
    gint64 restored_here = 0;

    while (held + 1 < lacking.position) {
        QcJournalMark probe = {.position = (held + lacking.position) / 2};

        if (!read_entry(pg, branch, &probe, &restored_there, error))
            return FALSE;
        *(qc_journal_holds(db, &probe) ? &held : &lacking.position) = probe.position;
    }
    if (!read_entry(pg, branch, &lacking, &restored_there, error) ||
        !qc_db_read_int(db, "SELECT action = ? FROM journal WHERE position = ?",
                        QC_BIND(qc_text(QC_RESTORE_ACTION), qc_int(lacking.position)),
                        &restored_here, error))
        return FALSE;
    if (!restored_here && !restored_there)
        qc_verification_report(found,
                               "from journal entry %" G_GINT64_FORMAT " on, the plant database was "
                               "sent other records than are here: they were rewritten or removed, "
                               "or the database file was copied by hand",
                               lacking.position);
    return TRUE;
}

gboolean qc_plant_compare(QcDb *db, const char *connection, QcVerification *found, GError **error)
{
    g_autoptr(PGconn) pg = qc_pg_connect(connection, error);
    g_autoptr(PGresult) rows =
        pg && qc_plant_check_version(pg, error)
            ? qc_pg_query(pg,
                          "SELECT branch, base_position, base_hash, head_position, head_hash "
                          "FROM oledqc_store.plant_branches WHERE station_id = $1 ORDER BY branch",
                          QC_PG_BIND(qc_db_station_id(db)), error)
            : NULL;

    if (rows && PQntuples(rows) == 0)
        qc_verification_report(found, "the plant database holds no record of this station to "
                                      "compare with: `oledqc sync` sends them");
    for (int row = 0; rows && row < PQntuples(rows); row++) {
        const Branch branch = {qc_pg_int(rows, row, 0), read_mark(rows, row, 1),
                               read_mark(rows, row, 3)};

        if (qc_journal_holds(db, &branch.base) && !qc_journal_holds(db, &branch.head) &&
            !report_parting(pg, db, &branch, found, error))
            return FALSE;
    }
    return rows != NULL;
}
