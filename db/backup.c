#include "db/backup.h"

#include "db/connection.h"
#include "db/files.h"
#include "sequences/base/error.h"

#include <errno.h>
#include <glib/gstdio.h>

static const char *const side_files[] = {"-wal", "-shm", QC_HEAD_SUFFIX};

/* Of the files that `records` lists, those that are sound in `from` and not yet so in `to`.
 * Verifying names any that is sound in neither. */
static gboolean copy_evidence(QcDb *records, const char *from, const char *to, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(records, "SELECT path, sha256 FROM evidence_files WHERE NOT removed", NULL);

    while (qc_rows_next(rows)) {
        g_autofree char *inside = g_canonicalize_filename(qc_rows_text(rows, "path"), "/");
        g_autofree char *source = g_build_filename(from, inside, NULL);
        g_autofree char *target = g_build_filename(to, inside, NULL);
        const char *sha256 = qc_rows_text(rows, "sha256");

        if (!qc_file_has_hash(target, sha256) && qc_file_has_hash(source, sha256) &&
            !qc_file_copy(source, target, error))
            return FALSE;
    }
    return qc_rows_finish(rows, error);
}

static gboolean is_same_file(const char *one, const char *other)
{
    GStatBuf first;
    GStatBuf second;

    return g_stat(one, &first) == 0 && g_stat(other, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static gboolean check_target(QcDb *db, const char *path, gboolean replace, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return qc_fail(error, QC_ERROR_INPUT, "%s is a folder: give the name of a file in it",
                       path);
    if (is_same_file(db->path, path))
        return qc_fail(error, QC_ERROR_INPUT, "%s is the database itself: give another name", path);
    if (!replace)
        return qc_fail(error, QC_ERROR_REFUSED, "%s exists: give another name, or --replace", path);
    g_autoptr(QcDb) earlier = qc_db_open_as_is(path, NULL);
    QcJournalMark head;

    if (!earlier || !g_str_equal(earlier->station_id, db->station_id))
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s is not a backup of this station, so it was left as it is: give another "
                       "name",
                       path);
    if (qc_journal_read_head(earlier, &head, NULL) && !qc_journal_holds(db, &head))
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s holds records that the database no longer has, so it was left as it is: "
                       "give another name",
                       path);
    return TRUE;
}

/* Gives the side files of `from` to `to`, which loses its own. With NULL for `to` they just go. */
static gboolean move_side_files(const char *from, const char *to, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(side_files); i++) {
        g_autofree char *old_path = g_strconcat(from, side_files[i], NULL);
        g_autofree char *new_path = to ? g_strconcat(to, side_files[i], NULL) : NULL;

        g_unlink(to ? new_path : old_path);
        if (to && g_rename(old_path, new_path) != 0 && errno != ENOENT)
            return qc_file_fail(error, "move", old_path);
    }
    return TRUE;
}

/* The witness is copied first, so that it is no newer than the records. */
static gboolean copy_with_witness(QcDb *db, const char *path, GError **error)
{
    g_autofree char *witness = g_strconcat(db->path, QC_HEAD_SUFFIX, NULL);
    g_autofree char *witness_copy = g_strconcat(path, QC_HEAD_SUFFIX, NULL);

    return move_side_files(path, NULL, error) &&
           (!g_file_test(witness, G_FILE_TEST_EXISTS) ||
            qc_file_copy(witness, witness_copy, error)) &&
           qc_db_copy_to_file(db, path, error);
}

static QcVerification *draft_backup(QcDb *db, const char *draft_path, const char *evidence_folder,
                                    GError **error)
{
    g_autoptr(QcDb) draft =
        copy_with_witness(db, draft_path, error) ? qc_db_open_as_is(draft_path, error) : NULL;

    if (!draft || !copy_evidence(draft, db->evidence_folder, evidence_folder, error))
        return NULL;
    g_free(draft->evidence_folder);
    draft->evidence_folder = g_strdup(evidence_folder);
    return qc_db_verify(draft, NULL, error);
}

static gboolean refuse_problems(const QcVerification *found, const char *what, const char *advice,
                                GError **error)
{
    return found->n_problems == 0 ||
           qc_fail(error, QC_ERROR_REFUSED, "%s: %s (problems in all: %" G_GINT64_FORMAT "). %s",
                   what, (const char *)found->problems->pdata[0], found->n_problems, advice);
}

QcVerification *qc_db_back_up(QcDb *db, const char *path, gboolean replace, GError **error)
{
    g_autofree char *target = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *draft_path = g_strconcat(target, ".unfinished", NULL);
    g_autofree char *evidence_folder = g_strconcat(target, QC_EVIDENCE_SUFFIX, NULL);
    gboolean replaces = g_file_test(target, G_FILE_TEST_EXISTS);

    if (!check_target(db, target, replace, error) || !qc_folder_make(folder, error))
        return NULL;
    g_autoptr(QcVerification) found = draft_backup(db, draft_path, evidence_folder, error);

    if (found &&
        (!replaces || refuse_problems(found, "the records have a problem",
                                      "The earlier backup stays: give another name", error)) &&
        move_side_files(target, NULL, error) && qc_file_publish(draft_path, target, error) &&
        move_side_files(draft_path, target, error))
        return g_steal_pointer(&found);
    g_unlink(draft_path);
    move_side_files(draft_path, NULL, NULL);
    return NULL;
}

static char *name_kept_copy(const char *db_path)
{
    for (int number = 1;; number++) {
        g_autofree char *path = g_strdup_printf("%s.before-restore-%d", db_path, number);

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

static gboolean is_damaged(QcDb *live)
{
    int code = sqlite3_exec(live->handle, "SELECT 1 FROM sqlite_schema", NULL, NULL, NULL);

    return code == SQLITE_NOTADB || code == SQLITE_CORRUPT;
}

/* Through SQLite, in one transaction, so that another process sees all of the old or of the new. */
static gboolean replace_sound(QcDb *live, QcDb *backup, char **kept_path, GError **error)
{
    g_autofree char *witness = g_strconcat(live->path, QC_HEAD_SUFFIX, NULL);
    QcJournalMark head = {0};
    gint64 version = 0;

    if (!qc_db_read_int(live, "PRAGMA user_version", NULL, &version, error))
        return FALSE;
    if (version > 0 && (!qc_journal_read_head(live, &head, NULL) || head.position > 0)) {
        *kept_path = name_kept_copy(live->path);
        if (!copy_with_witness(live, *kept_path, error))
            return FALSE;
        qc_db_link_evidence(live, *kept_path);
    }
    g_unlink(witness);
    return qc_db_copy_pages(backup, live, error);
}

/* Takes the connection over. */
static gboolean replace_damaged(QcDb *live, QcDb *backup, char **kept_path, GError **error)
{
    g_autofree char *path = g_strdup(live->path);

    *kept_path = name_kept_copy(path);
    qc_db_link_evidence(live, *kept_path);
    qc_db_close(live);
    return qc_file_publish(path, *kept_path, error) && move_side_files(path, *kept_path, error) &&
           qc_db_copy_to_file(backup, path, error);
}

/* Records that are too damaged to say whose they are give way to any backup. */
static gboolean check_replaceable(QcDb *live, const QcDb *backup, gboolean force, GError **error)
{
    g_autofree char *lot = NULL;
    gint64 version = 0;

    if (is_damaged(live))
        return TRUE;
    if (!qc_db_read_version(live, qc_migrations_newest(qc_migrations), &version, error))
        return FALSE;
    qc_db_read_text(live, "SELECT name FROM lots, station WHERE NOT simulated AND station.id <> ?",
                    QC_BIND(qc_text(backup->station_id)), &lot, NULL);
    return force || !lot ||
           qc_fail(error, QC_ERROR_REFUSED,
                   "%s is another station's backup, and this one has lots of its own, such as %s. "
                   "Nothing was changed: use another backup, or --force",
                   backup->path, lot);
}

QcVerification *qc_db_restore(const char *db_path, const char *backup_path, gboolean force,
                              char **kept_path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(db_path);
    g_autoptr(QcDb) backup = qc_db_open_as_is(backup_path, error);

    *kept_path = NULL;
    if (!backup || !qc_folder_make(folder, error))
        return NULL;
    if (is_same_file(db_path, backup_path)) {
        qc_fail(error, QC_ERROR_INPUT, "%s is the database itself, not a backup", backup_path);
        return NULL;
    }
    g_autoptr(QcDb) live =
        qc_db_connect(db_path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    g_autoptr(QcVerification) found = live && check_replaceable(live, backup, force, error)
                                          ? qc_db_verify(backup, live->evidence_folder, error)
                                          : NULL;

    if (!found ||
        (!force &&
         !refuse_problems(found, "the backup has a problem",
                          "Nothing was changed: use another backup, or --force", error)) ||
        !copy_evidence(backup, backup->evidence_folder, live->evidence_folder, error))
        return NULL;
    gboolean replaced = is_damaged(live)
                            ? replace_damaged(g_steal_pointer(&live), backup, kept_path, error)
                            : replace_sound(live, backup, kept_path, error);

    return replaced ? g_steal_pointer(&found) : NULL;
}
