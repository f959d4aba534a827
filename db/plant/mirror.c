/* The plant's record tables are derived from the station's, so the two cannot drift apart, and
 * stations of different releases can share one plant. */
#include "db/plant/mirror.h"

#include "db/journal.h"
#include "sequences/base/error.h"
#include "sequences/base/paths.h"
#include "sequences/text/text_file.h"

#define PLANT_VERSION 1
#define MAX_SCRIPT_BYTES ((gsize)1024 * 1024)
#define SCHEMA_LOCK "SELECT pg_advisory_xact_lock(hashtext('oledqc schema'))"

static gboolean run_script(PGconn *pg, const char *name, GError **error)
{
    g_autofree char *path = qc_path_shipped(name);
    g_autofree char *sql = qc_text_file_read(path, MAX_SCRIPT_BYTES, NULL, error);

    return sql ? qc_pg_run(pg, sql, NULL, error) : qc_blame(error, QC_ERROR_STORAGE);
}

/* A set of "TABLE" and "TABLE.COLUMN". */
static GHashTable *list_columns(PGconn *pg, GError **error)
{
    g_autoptr(PGresult) rows = qc_pg_query(
        pg,
        "SELECT relname, attname FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid "
        "JOIN pg_namespace ON pg_namespace.oid = relnamespace "
        "WHERE nspname = 'oledqc_store' AND relkind = 'r' AND attnum > 0",
        NULL, error);
    if (!rows)
        return NULL;

    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int row = 0; row < PQntuples(rows); row++) {
        g_hash_table_add(names, g_strdup(PQgetvalue(rows, row, 0)));
        g_hash_table_add(
            names, g_strconcat(PQgetvalue(rows, row, 0), ".", PQgetvalue(rows, row, 1), NULL));
    }
    return names;
}

static const char *plant_type(const char *station_type)
{
    if (g_str_has_prefix(station_type, "INT"))
        return "bigint";
    return g_str_equal(station_type, "REAL") ? "double precision" : "text";
}

static gboolean plan_table(QcDb *db, const char *table, GHashTable *present, GString *sql,
                           GError **error)
{
    g_autoptr(QcRows) columns =
        qc_db_query(db, "SELECT name, type FROM pragma_table_info(?)", QC_BIND(qc_text(table)));

    if (!g_hash_table_contains(present, table))
        g_string_append_printf(
            sql, "CREATE TABLE oledqc_store.\"%s\" (plant_branch integer NOT NULL);", table);
    while (qc_rows_next(columns)) {
        const char *column = qc_rows_text(columns, "name");
        g_autofree char *name = g_strconcat(table, ".", column, NULL);

        if (!g_hash_table_contains(present, name))
            g_string_append_printf(sql, "ALTER TABLE oledqc_store.\"%s\" ADD \"%s\" %s;", table,
                                   column, plant_type(qc_rows_text(columns, "type")));
    }
    return qc_rows_finish(columns, error);
}

static gboolean add_missing(PGconn *pg, QcDb *db, GHashTable *present, GError **error)
{
    g_autoptr(GString) sql = g_string_new(NULL);

    for (const char *const *table = qc_journal_tables(db); *table; table++) {
        if (!plan_table(db, *table, present, sql, error))
            return FALSE;
    }
    return sql->len == 0 || qc_pg_run(pg, sql->str, NULL, error);
}

gboolean qc_plant_check_version(PGconn *pg, GError **error)
{
    gint64 version = 0;

    if (!qc_pg_read_int(pg, "SELECT needs FROM oledqc_store.plant_version", NULL, &version, error))
        return FALSE;
    if (version > PLANT_VERSION)
        return qc_fail(
            error, QC_ERROR_STORAGE,
            "the plant database needs schema %d, and this release knows %d: upgrade this station",
            (int)version, PLANT_VERSION);
    return TRUE;
}

static gboolean create(PGconn *pg, QcDb *db, GHashTable *present, GError **error)
{
    const char *encoding = PQparameterStatus(pg, "server_encoding");

    if (g_strcmp0(encoding, "UTF8") != 0 && g_strcmp0(encoding, "SQL_ASCII") != 0)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "the plant database's encoding is %s, which cannot hold every name: create "
                       "it with ENCODING 'UTF8'",
                       encoding);
    return run_script(pg, "sql/plant_store.sql", error) && add_missing(pg, db, present, error) &&
           run_script(pg, "sql/plant_views.sql", error);
}

gboolean qc_plant_prepare(PGconn *pg, QcDb *db, GError **error)
{
    if (!qc_pg_run(pg, "BEGIN; " SCHEMA_LOCK, NULL, error))
        return FALSE;

    g_autoptr(GHashTable) present = list_columns(pg, error);
    if (!present)
        return FALSE;
    gboolean ready = g_hash_table_size(present) == 0
                         ? create(pg, db, present, error)
                         : qc_plant_check_version(pg, error) && add_missing(pg, db, present, error);
    return ready && qc_pg_run(pg, "COMMIT", NULL, error);
}
