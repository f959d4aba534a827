#include "db/connection.h"
#include "db/files.h"

#include <glib/gstdio.h>
#include <unistd.h>

gboolean qc_db_copy_pages(QcDb *from, QcDb *to, GError **error)
{
    sqlite3_backup *backup = sqlite3_backup_init(to->handle, "main", from->handle, "main");

    if (!backup)
        return qc_db_fail(to, error);
    /* In one step, so that a station which goes on writing cannot make it start again. */
    sqlite3_backup_step(backup, -1);
    return sqlite3_backup_finish(backup) == SQLITE_OK || qc_db_fail(to, error);
}

/* Out of WAL mode, the copy is one file that opens on read-only media too. */
static gboolean write_copy(QcDb *from, const char *path, GError **error)
{
    g_autoptr(QcDb) to = qc_db_connect(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);

    return to && qc_db_copy_pages(from, to, error) &&
           qc_db_run_script(to, "SELECT 1 FROM sqlite_schema; PRAGMA journal_mode = DELETE", error);
}

gboolean qc_db_copy_to_file(QcDb *from, const char *path, GError **error)
{
    g_autofree char *partial = g_strconcat(path, ".partial", NULL);

    g_unlink(partial);
    if (write_copy(from, partial, error) && qc_file_publish(partial, path, error))
        return TRUE;
    g_unlink(partial);
    return FALSE;
}

void qc_db_link_evidence(const QcDb *db, const char *copy_path)
{
    g_autofree char *name = g_path_get_basename(db->evidence_folder);
    g_autofree char *link_path = g_strconcat(copy_path, QC_EVIDENCE_SUFFIX, NULL);

    if (g_file_test(db->evidence_folder, G_FILE_TEST_IS_DIR) && symlink(name, link_path) != 0)
        g_debug("the link is there already, or this file system has none");
}
