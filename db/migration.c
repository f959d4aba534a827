#include "db/connection.h"
#include "sequences/base/error.h"

#define APPLICATION_ID 0x4F4C5143 /* "OLQC" */

int qc_migrations_newest(const QcMigration *migrations)
{
    int newest = 0;

    for (const QcMigration *step = migrations; step->sql; step++)
        newest = MAX(newest, step->version);
    return newest;
}

gboolean qc_db_read_version(QcDb *db, int newest, gint64 *version, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db,
                                         "SELECT user_version, application_id, "
                                         "NOT EXISTS (SELECT 1 FROM sqlite_schema) AS is_empty "
                                         "FROM pragma_user_version, pragma_application_id",
                                         NULL);

    if (!qc_rows_next(rows))
        return qc_rows_finish(rows, error);
    *version = qc_rows_int(rows, "user_version");
    if (qc_rows_int(rows, "application_id") != APPLICATION_ID && !qc_rows_flag(rows, "is_empty"))
        return qc_fail(error, QC_ERROR_STORAGE,
                       "%s is another program's database, and was left as it is: choose another "
                       "file with --db",
                       db->path);
    if (*version > newest)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "database %s was written by a newer oledqc (schema %" G_GINT64_FORMAT
                       ", and this release knows up to %d), and was left as it is: upgrade oledqc",
                       db->path, *version, newest);
    return TRUE;
}

GStrv qc_db_find_record_tables(QcDb *db, GError **error)
{
    return qc_db_read_texts(db,
                            "SELECT t.name FROM sqlite_schema AS t, pragma_table_info(t.name) AS c "
                            "WHERE t.type = 'table' AND c.name = 'entry' ORDER BY t.name",
                            NULL, error);
}

static void append_guards(GString *script, const char *table)
{
    static const char *const changes[] = {"update", "delete"};

    for (guint i = 0; i < G_N_ELEMENTS(changes); i++)
        g_string_append_printf(script,
                               "CREATE TRIGGER IF NOT EXISTS %s_no_%s BEFORE %s ON %s "
                               "BEGIN SELECT raise(ABORT, 'records are append-only'); END;",
                               table, changes[i], changes[i], table);
}

static gboolean protect_records(QcDb *db, GError **error)
{
    g_auto(GStrv) tables = qc_db_find_record_tables(db, error);
    g_autoptr(GString) script = g_string_new(NULL);

    if (!tables)
        return FALSE;
    append_guards(script, "journal");
    for (char **table = tables; *table; table++) {
        append_guards(script, *table);
        g_string_append_printf(script, "CREATE INDEX IF NOT EXISTS %s_by_entry ON %s (entry);",
                               *table, *table);
    }
    return qc_db_run_script(db, script->str, error);
}

/* Through a second connection, since this one holds the write lock. Evidence is not migrated, so it
 * needs no copy. */
static gboolean back_up(const QcDb *db, gint64 version, GError **error)
{
    g_autofree char *path =
        g_strdup_printf("%s.schema-%" G_GINT64_FORMAT ".backup", db->path, version);
    g_autoptr(QcDb) reader = qc_db_connect(db->path, SQLITE_OPEN_READONLY, error);

    if (reader && qc_db_copy_to_file(reader, path, error)) {
        qc_db_link_evidence(db, path);
        return TRUE;
    }
    g_prefix_error(error, "backing up the records before their upgrade: ");
    return FALSE;
}

static gboolean name_station(QcDb *db, GError **error)
{
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *now = qc_db_now(db);

    return qc_db_insert(db, "station", QC_FIELDS({"id", qc_text(id)}, {"created_at", qc_text(now)}),
                        error);
}

static gboolean run_steps(QcDb *db, const QcMigration *migrations, GError **error)
{
    int newest = qc_migrations_newest(migrations);
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             APPLICATION_ID, newest);
    gint64 version = 0;

    /* Read again under the lock: another process may have got here first. */
    if (!qc_db_read_version(db, newest, &version, error))
        return FALSE;
    if (version == newest)
        return TRUE;
    if (version > 0 && !back_up(db, version, error))
        return FALSE;
    for (const QcMigration *step = migrations; step->sql; step++) {
        if (step->version > version && !qc_db_run_script(db, step->sql, error)) {
            g_prefix_error(error, "setting up schema %d: ", step->version);
            return FALSE;
        }
    }
    return (version > 0 || name_station(db, error)) && protect_records(db, error) &&
           qc_db_run_script(db, stamp, error);
}

gboolean qc_db_migrate(QcDb *db, const QcMigration *migrations, GError **error)
{
    if (db->schema_version == qc_migrations_newest(migrations))
        return TRUE;
    if (!qc_db_run_script(db, "BEGIN IMMEDIATE", error))
        return FALSE;
    if (!run_steps(db, migrations, error) || !qc_db_run_script(db, "COMMIT", error)) {
        qc_db_run_script(db, "ROLLBACK", NULL);
        return FALSE;
    }
    db->schema_version = qc_migrations_newest(migrations);
    return TRUE;
}
