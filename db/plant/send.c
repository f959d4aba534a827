#include "db/plant/transfer.h"

#include "db/journal.h"
#include "sequences/base/version.h"

#define BATCH_ENTRIES 1000

/* Locks the station's row until the commit, so that its batches take turns. */
#define ANNOUNCE                                                                                   \
    "INSERT INTO oledqc_store.plant_stations VALUES ($1, $2, $3, now()) "                          \
    "ON CONFLICT (id) DO UPDATE SET name = $2, software = $3, synced_at = now()"

/* "" before the first entry, and past the last. */
static char *read_hash(QcDb *db, gint64 position, GError **error)
{
    char *hash = NULL;

    if (!qc_db_read_text(db, "SELECT hash FROM journal WHERE position = ?",
                         QC_BIND(qc_int(position)), &hash, error))
        return NULL;
    return hash ? hash : g_strdup("");
}

static gboolean plant_holds(PGconn *pg, QcDb *db, gint64 position, gboolean *held, GError **error)
{
    g_autofree char *hash = read_hash(db, position, error);
    gint64 found = 0;

    if (!hash || !qc_pg_read_int(pg, "SELECT 1 FROM oledqc_store.plant_journal WHERE hash = $1",
                                 QC_PG_BIND(hash), &found, error))
        return FALSE;
    *held = found != 0;
    return TRUE;
}

/* Each hash covers all before it, so the plant holds a prefix, whose end a search by halves finds.
 * `position` comes in as a guess, which with its successor is tried first. */
static gboolean find_held_end(PGconn *pg, QcDb *db, gint64 head, gint64 *position, GError **error)
{
    const gint64 guess = *position;
    gint64 held_up_to = 0;
    gint64 missing_from = head + 1;

    while (held_up_to + 1 < missing_from) {
        gint64 probe = held_up_to == guess ? guess + 1 : guess;
        gboolean held = FALSE;

        if (probe <= held_up_to || probe >= missing_from)
            probe = (held_up_to + missing_from) / 2;
        if (!plant_holds(pg, db, probe, &held, error))
            return FALSE;
        *(held ? &held_up_to : &missing_from) = probe;
    }
    *position = held_up_to;
    return TRUE;
}

/* Leaves 0 where no branch ends at the batch's position. */
static gboolean find_branch(PGconn *pg, QcDb *db, QcBatch *batch, GError **error)
{
    g_autofree char *hash = read_hash(db, batch->position, error);

    return hash && qc_pg_read_int(pg,
                                  "SELECT branch FROM oledqc_store.plant_branches WHERE station_id "
                                  "= $1 AND head_hash = $2",
                                  QC_PG_BIND(qc_db_station_id(db), hash), &batch->branch, error);
}

static gboolean move_branch_head(PGconn *pg, QcDb *db, gint64 last, QcBatch *batch, GError **error)
{
    g_autofree char *hash = read_hash(db, last, error);
    g_autofree char *base_hash = hash ? read_hash(db, batch->position, error) : NULL;

    if (!base_hash)
        return FALSE;
    if (batch->branch)
        return qc_pg_run(pg,
                         "UPDATE oledqc_store.plant_branches SET head_position = $1, head_hash = "
                         "$2 WHERE branch = $3",
                         QC_PG_BIND(qc_digits(last).text, hash, qc_digits(batch->branch).text),
                         error);
    return qc_pg_read_int(pg,
                          "INSERT INTO oledqc_store.plant_branches (head_position, head_hash, "
                          "station_id, base_position, base_hash) VALUES ($1, $2, $3, $4, $5) "
                          "RETURNING branch",
                          QC_PG_BIND(qc_digits(last).text, hash, qc_db_station_id(db),
                                     qc_digits(batch->position).text, base_hash),
                          &batch->branch, error);
}

static gboolean copy_entries(PGconn *pg, QcDb *db, gint64 last, QcBatch *batch, GError **error)
{
    const gint64 first = batch->position + 1;
    const QcValue *range = QC_BIND(qc_int(first), qc_int(last));
    g_autoptr(QcRows) entries = qc_db_query(
        db,
        "SELECT position, recorded_at, action, hash FROM journal WHERE position BETWEEN ? AND ?",
        range);

    if (!qc_pg_copy_rows(pg, "plant_journal", batch->branch, entries, error))
        return FALSE;
    for (const char *const *table = qc_journal_tables(db); *table; table++) {
        g_autoptr(QcRows) records = qc_journal_read_records(db, *table, first, last);

        if (!qc_pg_copy_rows(pg, *table, batch->branch, records, error))
            return FALSE;
    }
    batch->entries = last - batch->position;
    batch->position = last;
    return qc_db_read_int(db, "SELECT count(*) FROM runs WHERE entry BETWEEN ? AND ?", range,
                          &batch->runs, error);
}

gboolean qc_plant_send_batch(PGconn *pg, QcDb *db, const char *station_name, QcBatch *batch,
                             GError **error)
{
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    QcJournalMark head;

    batch->entries = 0;
    batch->runs = 0;
    /* Entries that a later release made could have records in tables that this one would not send.
     */
    if (!reading || !qc_db_catch_up(db, error) || !qc_pg_run(pg, "BEGIN", NULL, error) ||
        !qc_pg_run(pg, ANNOUNCE, QC_PG_BIND(qc_db_station_id(db), station_name, qc_version()),
                   error) ||
        !qc_journal_read_head(db, &head, error) ||
        !find_held_end(pg, db, head.position, &batch->position, error) ||
        !find_branch(pg, db, batch, error))
        return FALSE;

    const gint64 last = MIN(head.position, batch->position + BATCH_ENTRIES);
    if (last > batch->position && (!move_branch_head(pg, db, last, batch, error) ||
                                   !copy_entries(pg, db, last, batch, error)))
        return FALSE;
    return qc_pg_run(pg, "COMMIT", NULL, error);
}
