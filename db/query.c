#include "db/connection.h"
#include "sequences/base/error.h"

#include <math.h>

struct QcRows {
    QcDb *db;
    sqlite3_stmt *statement;
    GError *error;
    gboolean ended;
    int next_column; /* columns are mostly read in order, so a search starts here */
};

QcValue qc_int(gint64 integer)
{
    return (QcValue){.type = QC_VALUE_INT, .integer = integer};
}

QcValue qc_flag(gboolean flag)
{
    return qc_int(flag != FALSE);
}

QcValue qc_real(double real)
{
    return isnan(real) ? qc_null() : (QcValue){.type = QC_VALUE_REAL, .real = real};
}

QcValue qc_text(const char *text)
{
    return text ? (QcValue){.type = QC_VALUE_TEXT, .text = text} : qc_null();
}

QcValue qc_null(void)
{
    return (QcValue){.type = QC_VALUE_NULL};
}

static int bind_value(sqlite3_stmt *statement, int place, const QcValue *value)
{
    switch (value->type) {
    case QC_VALUE_INT:
        return sqlite3_bind_int64(statement, place, value->integer);
    case QC_VALUE_REAL:
        return sqlite3_bind_double(statement, place, value->real);
    case QC_VALUE_TEXT:
        /* The system's names and messages may be in any encoding; a record is always UTF-8. */
        return sqlite3_bind_text(statement, place, g_utf8_make_valid(value->text, -1), -1, g_free);
    default:
        return sqlite3_bind_null(statement, place);
    }
}

static gboolean stop_on_failure(QcRows *rows, int code)
{
    if (code == SQLITE_OK || code == SQLITE_ROW)
        return FALSE;
    if (code != SQLITE_DONE)
        qc_db_fail(rows->db, &rows->error);
    rows->ended = TRUE;
    return TRUE;
}

QcRows *qc_db_query(QcDb *db, const char *sql, const QcValue *values)
{
    QcRows *rows = g_new0(QcRows, 1);

    rows->db = db;
    rows->statement = g_hash_table_lookup(db->idle_statements, sql);
    if (rows->statement)
        g_hash_table_steal(db->idle_statements, sql);
    else if (stop_on_failure(rows, sqlite3_prepare_v2(db->handle, sql, -1, &rows->statement, NULL)))
        return rows;
    for (int i = 0; values && values[i].type != QC_VALUE_END; i++) {
        if (stop_on_failure(rows, bind_value(rows->statement, i + 1, &values[i])))
            break;
    }
    return rows;
}

gboolean qc_rows_next(QcRows *rows)
{
    rows->next_column = 0;
    return !rows->ended && !stop_on_failure(rows, sqlite3_step(rows->statement));
}

gboolean qc_rows_finish(QcRows *rows, GError **error)
{
    rows->ended = TRUE;
    sqlite3_reset(rows->statement);
    if (!rows->error)
        return TRUE;
    g_propagate_error(error, g_error_copy(rows->error));
    return FALSE;
}

void qc_rows_free(QcRows *rows)
{
    if (!rows)
        return;
    if (rows->statement) {
        sqlite3_reset(rows->statement);
        sqlite3_clear_bindings(rows->statement);
        g_hash_table_replace(rows->db->idle_statements, (char *)sqlite3_sql(rows->statement),
                             rows->statement);
    }
    g_clear_error(&rows->error);
    g_free(rows);
}

/* A missing column ends the rows with an error, and reads as NULL. */
static int find_column(QcRows *rows, const char *column)
{
    int n_columns = qc_rows_count_columns(rows);

    for (int i = 0; i < n_columns; i++) {
        int index = (rows->next_column + i) % n_columns;

        if (g_strcmp0(sqlite3_column_name(rows->statement, index), column) == 0) {
            rows->next_column = index + 1;
            return index;
        }
    }
    if (!rows->error)
        qc_fail(&rows->error, QC_ERROR_STORAGE, "database %s: the column \"%s\" is missing",
                rows->db->path, column);
    rows->ended = TRUE;
    return -1;
}

gint64 qc_rows_int(QcRows *rows, const char *column)
{
    return sqlite3_column_int64(rows->statement, find_column(rows, column));
}

gboolean qc_rows_flag(QcRows *rows, const char *column)
{
    return qc_rows_int(rows, column) != 0;
}

double qc_rows_real(QcRows *rows, const char *column)
{
    int index = find_column(rows, column);

    if (sqlite3_column_type(rows->statement, index) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(rows->statement, index);
}

const char *qc_rows_text(QcRows *rows, const char *column)
{
    return (const char *)sqlite3_column_text(rows->statement, find_column(rows, column));
}

char *qc_rows_dup(QcRows *rows, const char *column)
{
    return g_strdup(qc_rows_text(rows, column));
}

const char *qc_rows_intern(QcRows *rows, const char *column)
{
    return g_intern_string(qc_rows_text(rows, column));
}

int qc_rows_count_columns(const QcRows *rows)
{
    return sqlite3_column_count(rows->statement);
}

QcField qc_rows_field(QcRows *rows, int index)
{
    const char *column = sqlite3_column_name(rows->statement, index);

    switch (sqlite3_column_type(rows->statement, index)) {
    case SQLITE_NULL:
        return (QcField){column, qc_null()};
    case SQLITE_INTEGER:
        return (QcField){column, qc_int(sqlite3_column_int64(rows->statement, index))};
    case SQLITE_FLOAT:
        return (QcField){column, qc_real(sqlite3_column_double(rows->statement, index))};
    default:
        return (QcField){column,
                         qc_text((const char *)sqlite3_column_text(rows->statement, index))};
    }
}

gboolean qc_db_run(QcDb *db, const char *sql, const QcValue *values, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, sql, values);

    while (qc_rows_next(rows))
        continue;
    return qc_rows_finish(rows, error);
}

gboolean qc_db_insert(QcDb *db, const char *table, const QcField *fields, GError **error)
{
    g_autoptr(GString) sql = g_string_new("INSERT INTO ");
    g_autoptr(GArray) values = g_array_new(TRUE, FALSE, sizeof(QcValue));

    g_string_append(sql, table);
    for (const QcField *field = fields; field->column; field++) {
        g_string_append(sql, field == fields ? " (" : ", ");
        g_string_append(sql, field->column);
        g_array_append_val(values, field->value);
    }
    for (guint i = 0; i < values->len; i++)
        g_string_append(sql, i == 0 ? ") VALUES (?" : ", ?");
    g_string_append_c(sql, ')');
    return qc_db_run(db, sql->str, &g_array_index(values, QcValue, 0), error);
}

gboolean qc_db_read_int(QcDb *db, const char *sql, const QcValue *values, gint64 *result,
                        GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, sql, values);

    *result = qc_rows_next(rows) ? sqlite3_column_int64(rows->statement, 0) : 0;
    return qc_rows_finish(rows, error);
}

gboolean qc_db_read_text(QcDb *db, const char *sql, const QcValue *values, char **result,
                         GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, sql, values);

    *result = NULL;
    if (qc_rows_next(rows))
        *result = g_strdup((const char *)sqlite3_column_text(rows->statement, 0));
    return qc_rows_finish(rows, error);
}

int qc_rows_choice(QcRows *rows, const char *column, const char *const *names)
{
    const char *text = qc_rows_text(rows, column);

    for (int i = 0; names[i]; i++) {
        if (g_strcmp0(text, names[i]) == 0)
            return i;
    }
    if (!rows->error)
        qc_fail(&rows->error, QC_ERROR_STORAGE,
                "database %s: \"%s\" is no valid %s: `oledqc db verify` checks the records",
                rows->db->path, text ? text : "", column);
    rows->ended = TRUE;
    return 0;
}

GStrv qc_db_read_texts(QcDb *db, const char *sql, const QcValue *values, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, sql, values);
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();

    while (qc_rows_next(rows))
        g_strv_builder_add(texts, (const char *)sqlite3_column_text(rows->statement, 0));
    return qc_rows_finish(rows, error) ? g_strv_builder_end(texts) : NULL;
}
