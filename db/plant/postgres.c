#include "db/plant/postgres.h"

#include "db/plant/connection_text.h"
#include "sequences/base/error.h"

#include <string.h>

#define COPY_BLOCK_BYTES 65536
#define UNIQUE_VIOLATION "23505"

static gboolean fail(const PGconn *pg, GError **error)
{
    g_autofree char *cause = g_utf8_make_valid(PQerrorMessage(pg), -1);

    g_strdelimit(cause, "\t\n", ' ');
    return qc_fail(error, QC_ERROR_STORAGE, "plant database: %s", g_strstrip(cause));
}

static void ignore_notice(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const char *message)
{
}

PGconn *qc_pg_connect(const char *connection, GError **error)
{
    /* Later keys win, so the user's text overrides the deadlines but not the encoding. Without
     * deadlines, a pulled cable would hold a sync for a quarter of an hour. */
    const char *const keys[] = {
        "connect_timeout",           "tcp_user_timeout", "keepalives_idle", "keepalives_interval",
        "fallback_application_name", "dbname",           "client_encoding", NULL};
    const char *const values[] = {"10", "30000", "10", "5", "oledqc", connection, "UTF8", NULL};
    g_autofree char *checked = qc_connection_without_secrets(connection, NULL, error);

    if (!checked)
        return NULL;
    g_autoptr(PGconn) pg = PQconnectdbParams(keys, values, TRUE);
    if (PQstatus(pg) != CONNECTION_OK) {
        fail(pg, error);
        return NULL;
    }
    PQsetNoticeProcessor(pg, ignore_notice, NULL);
    /* A station that dies in mid-batch must not hold its lock, and each statement must see what
     * was committed while it waited for one. */
    if (!qc_pg_run(pg,
                   "SET lock_timeout = '2min'; SET idle_in_transaction_session_timeout = '1min'; "
                   "SET default_transaction_isolation = 'read committed'",
                   NULL, error))
        return NULL;
    return g_steal_pointer(&pg);
}

PGresult *qc_pg_query(PGconn *pg, const char *sql, const char *const *values, GError **error)
{
    g_autoptr(PGresult) result = values ? PQexecParams(pg, sql, (int)g_strv_length((char **)values),
                                                       NULL, values, NULL, NULL, 0)
                                        : PQexec(pg, sql);
    const ExecStatusType status = PQresultStatus(result);

    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK || status == PGRES_COPY_IN)
        return g_steal_pointer(&result);
    fail(pg, error);
    return NULL;
}

gboolean qc_pg_run(PGconn *pg, const char *sql, const char *const *values, GError **error)
{
    g_autoptr(PGresult) result = qc_pg_query(pg, sql, values, error);

    return result != NULL;
}

gint64 qc_pg_int(const PGresult *result, int row, int column)
{
    return g_ascii_strtoll(PQgetvalue(result, row, column), NULL, 10);
}

gboolean qc_pg_read_int(PGconn *pg, const char *sql, const char *const *values, gint64 *result,
                        GError **error)
{
    g_autoptr(PGresult) rows = qc_pg_query(pg, sql, values, error);

    *result = rows && PQntuples(rows) > 0 ? qc_pg_int(rows, 0, 0) : 0;
    return rows != NULL;
}

QcDigits qc_digits(gint64 number)
{
    QcDigits digits;

    g_snprintf(digits.text, sizeof(digits.text), "%" G_GINT64_FORMAT, number);
    return digits;
}

/* The server refuses a whole batch for one byte that is not UTF-8, such as in a path. */
static void append_text(GString *block, const char *text)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);

    for (const char *at = mended ? mended : text; *at; at++) {
        if (*at == '\\' || *at == '\t' || *at == '\n' || *at == '\r')
            g_string_append_printf(block, "\\%03o", *at);
        else
            g_string_append_c(block, *at);
    }
}

static void append_value(GString *block, QcValue value)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_append_c(block, '\t');
    if (value.type == QC_VALUE_INT)
        g_string_append(block, qc_digits(value.integer).text);
    else if (value.type == QC_VALUE_REAL)
        g_string_append(block, g_ascii_dtostr(number, sizeof(number), value.real));
    else if (value.type == QC_VALUE_TEXT)
        append_text(block, value.text);
    else
        g_string_append(block, "\\N");
}

static gboolean start_copy(PGconn *pg, const char *table, QcRows *rows, GError **error)
{
    g_autoptr(GString) sql = g_string_new(NULL);

    g_string_printf(sql, "COPY oledqc_store.\"%s\" (plant_branch", table);
    for (int i = 0; i < qc_rows_count_columns(rows); i++)
        g_string_append_printf(sql, ", \"%s\"", qc_rows_field(rows, i).column);
    g_string_append(sql, ") FROM STDIN");
    return qc_pg_run(pg, sql->str, NULL, error);
}

static gboolean send_block(PGconn *pg, GString *block, GError **error)
{
    if (PQputCopyData(pg, block->str, (int)block->len) != 1)
        return fail(pg, error);
    g_string_truncate(block, 0);
    return TRUE;
}

static gboolean end_copy(PGconn *pg, GError **error)
{
    if (PQputCopyEnd(pg, NULL) != 1)
        return fail(pg, error);

    g_autoptr(PGresult) result = PQgetResult(pg);
    if (g_strcmp0(PQresultErrorField(result, PG_DIAG_SQLSTATE), UNIQUE_VIOLATION) == 0)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "the plant database holds another version of records that this station is "
                       "sending: `oledqc db verify --against-plant` tells from where, and `oledqc "
                       "db restore` brings back a backup");
    return PQresultStatus(result) == PGRES_COMMAND_OK || fail(pg, error);
}

gboolean qc_pg_copy_rows(PGconn *pg, const char *table, gint64 branch, QcRows *rows, GError **error)
{
    g_autoptr(GString) block = g_string_new(NULL);
    const QcDigits branch_digits = qc_digits(branch);

    if (!qc_rows_next(rows))
        return qc_rows_finish(rows, error);
    if (!start_copy(pg, table, rows, error))
        return FALSE;
    do {
        g_string_append(block, branch_digits.text);
        for (int i = 0; i < qc_rows_count_columns(rows); i++)
            append_value(block, qc_rows_field(rows, i).value);
        g_string_append_c(block, '\n');
        if (block->len >= COPY_BLOCK_BYTES && !send_block(pg, block, error))
            return FALSE;
    } while (qc_rows_next(rows));
    return qc_rows_finish(rows, error) && send_block(pg, block, error) && end_copy(pg, error);
}
