/* A branch's entries are committed in order, so a position in each branch is a safe cursor. One
 * plant-wide counter would not be: a slow transaction can commit behind it. */
#include "db/plant/transfer.h"

/* Bounds the rows held at once, since an entry closes one lot at the most. */
#define WINDOW_ENTRIES 5000

typedef struct {
    gint64 number, head_position;
    const char *head_hash;
} Branch;

#define IN_WINDOW "plant_branch = $1 AND entry > $2 AND entry <= $3"
/* Where a lot was closed twice, the closing that holds may be in another branch. */
#define OF_REAL_LOTS_CLOSED                                                                        \
    "JOIN oledqc_store.plant_closings USING (lot, plant_branch) WHERE lot IN "                     \
    "(SELECT lot FROM oledqc_store.outcomes WHERE simulated = 0 AND " IN_WINDOW ")"

static const struct {
    const char *name, *selection;
} history_tables[] = {
    {"outcomes", OF_REAL_LOTS_CLOSED},
    {"outcome_classes", OF_REAL_LOTS_CLOSED},
    {"switching_actions", "WHERE " IN_WINDOW},
};

/* The local columns convert each text to their own type. */
static gboolean store_rows(QcDb *db, const char *table, const char *columns, const PGresult *rows,
                           GError **error)
{
    const int n_columns = PQnfields(rows);
    g_autoptr(GString) sql = g_string_new(NULL);
    g_autofree QcValue *values = g_new0(QcValue, n_columns + 1);

    g_string_printf(sql, "INSERT OR REPLACE INTO plant_%s (%s) VALUES (?", table, columns);
    for (int i = 1; i < n_columns; i++)
        g_string_append(sql, ", ?");
    g_string_append_c(sql, ')');
    for (int row = 0; row < PQntuples(rows); row++) {
        for (int i = 0; i < n_columns; i++)
            values[i] = PQgetisnull(rows, row, i) ? qc_null() : qc_text(PQgetvalue(rows, row, i));
        if (!qc_db_run(db, sql->str, values, error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    char *columns[G_N_ELEMENTS(history_tables)];
    PGresult *rows[G_N_ELEMENTS(history_tables)];
} Window;

static void clear_window(Window *window)
{
    for (gsize i = 0; i < G_N_ELEMENTS(history_tables); i++) {
        g_free(window->columns[i]);
        PQclear(window->rows[i]);
    }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Window, clear_window)

static gboolean fetch_window(PGconn *pg, QcDb *db, const Branch *branch, gint64 after,
                             Window *window, GError **error)
{
    const gint64 last = MIN(branch->head_position, after + WINDOW_ENTRIES);

    for (gsize i = 0; i < G_N_ELEMENTS(history_tables); i++) {
        if (!qc_db_read_text(
                db,
                "SELECT group_concat('\"' || name || '\"') FROM pragma_table_info('plant_' || ?)",
                QC_BIND(qc_text(history_tables[i].name)), &window->columns[i], error))
            return FALSE;

        g_autofree char *sql =
            g_strdup_printf("SELECT %s FROM oledqc_store.%s %s", window->columns[i],
                            history_tables[i].name, history_tables[i].selection);
        window->rows[i] = qc_pg_query(
            pg, sql,
            QC_PG_BIND(qc_digits(branch->number).text, qc_digits(after).text, qc_digits(last).text),
            error);
        if (!window->rows[i])
            return FALSE;
    }
    return TRUE;
}

/* The network is done with before the local transaction starts, so it never holds up a run. */
static gboolean receive_window(PGconn *pg, QcDb *db, const Branch *branch, gint64 after,
                               gint64 *lots, GError **error)
{
    g_auto(Window) window = {0};

    if (!fetch_window(pg, db, branch, after, &window, error))
        return FALSE;

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "sync", error);
    if (!transaction)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(history_tables); i++) {
        if (!store_rows(db, history_tables[i].name, window.columns[i], window.rows[i], error))
            return FALSE;
    }
    *lots += PQntuples(window.rows[0]);
    return qc_transaction_commit(transaction, error);
}

/* A cursor holds only if the plant has that entry in that branch; else it is another plant, or one
 * restored from a backup, and the branch is read again from its start. */
static gboolean read_cursor(PGconn *pg, QcDb *db, const Branch *branch, gint64 *position,
                            GError **error)
{
    g_autofree char *hash = NULL;

    *position = 0;
    if (!qc_db_read_text(db, "SELECT hash FROM plant_cursors WHERE branch = ?",
                         QC_BIND(qc_int(branch->number)), &hash, error))
        return FALSE;
    if (g_strcmp0(hash, branch->head_hash) == 0) {
        *position = branch->head_position;
        return TRUE;
    }
    return !hash ||
           qc_pg_read_int(pg,
                          "SELECT position FROM oledqc_store.plant_journal WHERE hash = $1 AND "
                          "plant_branch = $2",
                          QC_PG_BIND(hash, qc_digits(branch->number).text), position, error);
}

static gboolean receive_branch(PGconn *pg, QcDb *db, const Branch *branch, gint64 *lots,
                               GError **error)
{
    gint64 position = 0;

    if (!read_cursor(pg, db, branch, &position, error))
        return FALSE;
    if (position >= branch->head_position)
        return TRUE;
    for (; position < branch->head_position; position += WINDOW_ENTRIES) {
        if (!receive_window(pg, db, branch, position, lots, error))
            return FALSE;
    }
    return qc_db_run(db, "INSERT OR REPLACE INTO plant_cursors VALUES (?, ?)",
                     QC_BIND(qc_int(branch->number), qc_text(branch->head_hash)), error);
}

gboolean qc_plant_receive(PGconn *pg, QcDb *db, gint64 own_branch, gint64 *lots, GError **error)
{
    g_autoptr(PGresult) branches =
        qc_pg_query(pg,
                    "SELECT branch, head_position, head_hash FROM oledqc_store.plant_branches "
                    "WHERE branch <> $1 ORDER BY branch",
                    QC_PG_BIND(qc_digits(own_branch).text), error);

    for (int row = 0; branches && row < PQntuples(branches); row++) {
        const Branch branch = {qc_pg_int(branches, row, 0), qc_pg_int(branches, row, 1),
                               PQgetvalue(branches, row, 2)};

        if (!receive_branch(pg, db, &branch, lots, error))
            return FALSE;
    }
    return branches != NULL;
}
