#include "db/connection.h"
#include "db/lots.h"
#include "sequences/base/error.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>

#define BUSY_WAIT_MS 30000
#define WAL_RETRY_MS 10
#define FOLDER_MODE 0777

static const char *explain_failure(const QcDb *db)
{
    int code = sqlite3_errcode(db->handle);
    int cause = sqlite3_system_errno(db->handle);

    if (code == SQLITE_FULL || (code == SQLITE_IOERR && (cause == ENOSPC || cause == EDQUOT)))
        return "the disk is full; free some space and try again";
    switch (code) {
    case SQLITE_BUSY:
        return "another program has held it for 30 s; close that program and try again";
    case SQLITE_READONLY:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
        return "it must be a file that you may write, in a folder that is not read-only; change "
               "the permissions, or choose another file with --db";
    case SQLITE_NOTADB:
        return "choose another file with --db or, if it is damaged, use `oledqc db restore`";
    case SQLITE_CORRUPT:
        return "bring back the last backup with `oledqc db restore`";
    case SQLITE_IOERR:
        return "check the disk and its free space, then try again";
    default:
        return "`oledqc db verify` checks the records";
    }
}

gboolean qc_db_fail(const QcDb *db, GError **error)
{
    return qc_fail(error, QC_ERROR_STORAGE, "database %s: %s: %s", db->path,
                   sqlite3_errmsg(db->handle), explain_failure(db));
}

gboolean qc_db_run_script(QcDb *db, const char *sql, GError **error)
{
    return sqlite3_exec(db->handle, sql, NULL, NULL, NULL) == SQLITE_OK || qc_db_fail(db, error);
}

static void give_current_entry(sqlite3_context *context, int n_values G_GNUC_UNUSED,
                               sqlite3_value **values G_GNUC_UNUSED)
{
    QcDb *db = sqlite3_user_data(context);

    /* After some failures SQLite ends the transaction by itself. */
    if (!db->writing || sqlite3_get_autocommit(db->handle)) {
        sqlite3_result_error(context, "a record was written outside a transaction", -1);
        return;
    }
    db->entry_used = TRUE;
    sqlite3_result_int64(context, db->head.position + 1);
}

static void give_name_key(sqlite3_context *context, int n_values G_GNUC_UNUSED,
                          sqlite3_value **values)
{
    const char *name = (const char *)sqlite3_value_text(values[0]);

    sqlite3_result_text(context, name ? qc_name_key(name) : NULL, -1, g_free);
}

static void finalize_statement(gpointer statement)
{
    sqlite3_finalize(statement);
}

/* Through any link, so that every name of one file finds the same evidence. */
static char *resolve_path(const char *path)
{
    char *resolved = realpath(path, NULL);

    return resolved ? resolved : g_canonicalize_filename(path, NULL);
}

static QcDb *connect_with(const char *path, const char *parameters, int flags, GError **error)
{
    g_autoptr(QcDb) db = g_new0(QcDb, 1);

    db->path = resolve_path(path);
    g_autofree char *file = g_filename_to_uri(db->path, NULL, NULL);
    g_autofree char *uri = g_strconcat(file, parameters, NULL);

    db->evidence_folder = g_strconcat(db->path, QC_EVIDENCE_SUFFIX, NULL);
    db->clock = g_get_real_time;
    db->idle_statements = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, finalize_statement);
    if (sqlite3_open_v2(uri, &db->handle, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL) !=
            SQLITE_OK ||
        sqlite3_busy_timeout(db->handle, BUSY_WAIT_MS) != SQLITE_OK ||
        sqlite3_create_function(db->handle, "current_entry", 0, SQLITE_UTF8 | SQLITE_INNOCUOUS, db,
                                give_current_entry, NULL, NULL) != SQLITE_OK ||
        sqlite3_create_function(db->handle, "name_key", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                give_name_key, NULL, NULL) != SQLITE_OK) {
        qc_db_fail(db, error);
        return NULL;
    }
    return g_steal_pointer(&db);
}

QcDb *qc_db_connect(const char *path, int flags, GError **error)
{
    return connect_with(path, "", flags, error);
}

/* The switch to WAL does not wait for a lock as other statements do. */
static gboolean switch_to_wal(QcDb *db, GError **error)
{
    /* A backup on read-only media can still be searched and reported. */
    if (sqlite3_db_readonly(db->handle, "main") == 1)
        return TRUE;
    for (int waited_ms = 0; waited_ms < BUSY_WAIT_MS; waited_ms += WAL_RETRY_MS) {
        int code = sqlite3_exec(db->handle, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);

        if (code == SQLITE_OK)
            return TRUE;
        if (code != SQLITE_BUSY)
            break;
        g_usleep(WAL_RETRY_MS * G_TIME_SPAN_MILLISECOND);
    }
    return qc_db_fail(db, error);
}

static gboolean make_folder_for(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);

    if (!*path)
        return qc_fail(error, QC_ERROR_INPUT, "the database's file name is empty");
    if (g_mkdir_with_parents(folder, FOLDER_MODE) != 0)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "cannot make the folder %s: %s; choose another file with --db", folder,
                       g_strerror(errno));
    return TRUE;
}

gboolean qc_db_read_station_id(QcDb *db, GError **error)
{
    g_autofree char *id = NULL;

    if (!qc_db_read_text(db, "SELECT id FROM station", NULL, &id, error))
        return FALSE;
    if (!id)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "database %s: the station's own record was removed: bring back the last "
                       "backup with `oledqc db restore`",
                       db->path);
    db->station_id = g_intern_string(id);
    return TRUE;
}

static gboolean read_layout(QcDb *db, GError **error)
{
    db->record_tables = qc_db_find_record_tables(db, error);
    return db->record_tables && qc_db_read_station_id(db, error);
}

QcDb *qc_db_open_with(const char *path, const QcMigration *migrations, GError **error)
{
    if (!make_folder_for(path, error))
        return NULL;
    g_autoptr(QcDb) db = qc_db_connect(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);

    /* Keys are enforced only after a migration, which may have to rebuild a table. Without
     * recursive triggers, INSERT OR REPLACE could remove a record. A cache of 512 kB makes a
     * command quicker than a larger one, whose fresh memory costs more than reading a page again.
     */
    if (!db ||
        !qc_db_read_version(db, qc_migrations_newest(migrations), &db->schema_version, error) ||
        !switch_to_wal(db, error) ||
        !qc_db_run_script(db,
                          "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216; PRAGMA "
                          "cache_size = -512",
                          error) ||
        !qc_db_migrate(db, migrations, error) ||
        !qc_db_run_script(db, "PRAGMA foreign_keys = ON; PRAGMA recursive_triggers = ON", error) ||
        !read_layout(db, error))
        return NULL;
    return g_steal_pointer(&db);
}

/* On a full or read-only disk SQLite cannot make its side files, just when a backup is most wanted.
 * With an empty log the file alone holds every record. */
static gboolean is_readable_only_alone(QcDb *db)
{
    g_autofree char *log_path = g_strconcat(db->path, "-wal", NULL);
    int code = sqlite3_exec(db->handle, "PRAGMA user_version", NULL, NULL, NULL);
    GStatBuf log;

    return (code == SQLITE_IOERR || code == SQLITE_FULL || code == SQLITE_READONLY ||
            code == SQLITE_CANTOPEN) &&
           (g_stat(log_path, &log) == 0 ? log.st_size == 0 : errno == ENOENT);
}

QcDb *qc_db_open_as_is(const char *path, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        qc_fail(error, QC_ERROR_INPUT, "there is no database file %s", path);
        return NULL;
    }
    /* Not read-only, since such a connection leaves WAL's side files behind. */
    g_autoptr(QcDb) db = qc_db_connect(path, SQLITE_OPEN_READWRITE, error);

    if (db && is_readable_only_alone(db)) {
        qc_db_close(db);
        db = connect_with(path, "?immutable=1", SQLITE_OPEN_READONLY, error);
    }
    if (!db ||
        !qc_db_read_version(db, qc_migrations_newest(qc_migrations), &db->schema_version, error))
        return NULL;
    if (db->schema_version == 0) {
        qc_fail(error, QC_ERROR_STORAGE, "%s is empty: it holds no station's records", path);
        return NULL;
    }
    return read_layout(db, error) ? g_steal_pointer(&db) : NULL;
}

QcDb *qc_db_open(const char *path, GError **error)
{
    return qc_db_open_with(path, qc_migrations, error);
}

void qc_db_close(QcDb *db)
{
    if (!db)
        return;
    g_hash_table_unref(db->idle_statements);
    sqlite3_close_v2(db->handle);
    g_strfreev(db->record_tables);
    g_free(db->evidence_folder);
    g_free(db->path);
    g_free(db);
}

const char *qc_db_path(const QcDb *db)
{
    return db->path;
}

const char *qc_db_evidence_folder(const QcDb *db)
{
    return db->evidence_folder;
}

char *qc_db_evidence_path(const QcDb *db, const char *stored_path)
{
    g_autofree char *from_root = g_canonicalize_filename(stored_path, "/");

    return g_build_filename(db->evidence_folder, from_root, NULL);
}

const char *qc_db_station_id(const QcDb *db)
{
    return db->station_id;
}

/* Version 7 of RFC 9562: 48 bits of milliseconds over a random UUID's first digits. */
char *qc_db_new_id(void)
{
    g_autofree char *random = g_uuid_string_random();
    guint64 now_ms = (guint64)g_get_real_time() / G_TIME_SPAN_MILLISECOND;

    return g_strdup_printf("%08x-%04x-7%s", (guint)(now_ms >> 16), (guint)(now_ms & 0xFFFF),
                           random + strlen("xxxxxxxx-xxxx-4"));
}

char *qc_db_format_time(GDateTime *time)
{
    g_autoptr(GDateTime) utc = g_date_time_to_utc(time);

    return g_strdup_printf("%04d-%02d-%02dT%02d:%02d:%02d.%03dZ", g_date_time_get_year(utc),
                           g_date_time_get_month(utc), g_date_time_get_day_of_month(utc),
                           g_date_time_get_hour(utc), g_date_time_get_minute(utc),
                           g_date_time_get_second(utc), g_date_time_get_microsecond(utc) / 1000);
}

char *qc_db_format_time_us(gint64 time_us)
{
    g_autoptr(GDateTime) epoch = g_date_time_new_from_unix_utc(0);
    g_autoptr(GDateTime) time = g_date_time_add(epoch, time_us);

    return qc_db_format_time(time);
}

char *qc_db_now(const QcDb *db)
{
    return qc_db_format_time_us(qc_db_now_us(db));
}

void qc_db_set_clock(QcDb *db, QcWallClock clock)
{
    db->clock = clock;
}

gint64 qc_db_now_us(const QcDb *db)
{
    return db->clock();
}
