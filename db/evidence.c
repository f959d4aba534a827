#include "db/evidence.h"

#include "db/files.h"
#include "db/query.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define MARKERS "unclaimed"
#define MARKER_MODE 0666
#define GROUP_DIGITS 5 /* of an id: about three days of runs share a folder */

struct QcEvidenceDraft {
    QcDb *db;
    QcRun *run;
    char *folder, *marker_path;
    int marker; /* locked for as long as the draft lives */
    gboolean keeps_files;
};

static char *run_folder(const QcDb *db, const char *run_id)
{
    g_autofree char *group = g_strndup(run_id, GROUP_DIGITS);

    return g_build_filename(qc_db_evidence_folder(db), group, run_id, NULL);
}

QcEvidenceDraft *qc_evidence_draft_new(QcDb *db, QcRun *run, GError **error)
{
    g_autofree char *markers = g_build_filename(qc_db_evidence_folder(db), MARKERS, NULL);
    g_autoptr(QcEvidenceDraft) draft = g_new(QcEvidenceDraft, 1);

    *draft = (QcEvidenceDraft){
        db, run, run_folder(db, run->id), g_build_filename(markers, run->id, NULL), -1, FALSE};
    if (!qc_folder_make(markers, error))
        return NULL;
    draft->marker = open(draft->marker_path, O_WRONLY | O_CREAT | O_CLOEXEC, MARKER_MODE);
    if (draft->marker < 0 || flock(draft->marker, LOCK_EX) != 0) {
        qc_file_fail(error, "write in", markers);
        return NULL;
    }
    return qc_folder_make(draft->folder, error) ? g_steal_pointer(&draft) : NULL;
}

const char *qc_evidence_draft_folder(const QcEvidenceDraft *draft)
{
    return draft->folder;
}

gboolean qc_evidence_draft_add(QcEvidenceDraft *draft, const char *path,
                               const QcEvidenceFile *facts, GError **error)
{
    QcEvidenceFile file = *facts;

    file.sha256 = qc_path_flush(path, error) ? qc_file_hash(path, &file.bytes, error) : NULL;
    if (!file.sha256)
        return FALSE;
    file.path = g_strdup(path);
    g_array_append_val(draft->run->evidence, file);
    return TRUE;
}

/* A marker that nobody has locked is a dead process's. */
static void sweep_marker(QcDb *db, const char *markers, const char *run_id)
{
    g_autofree char *path = g_build_filename(markers, run_id, NULL);
    g_autofree char *folder = run_folder(db, run_id);
    int marker = open(path, O_RDONLY | O_CLOEXEC);
    gint64 claimed = 0;

    if (marker < 0)
        return;
    if (flock(marker, LOCK_EX | LOCK_NB) == 0 &&
        qc_db_read_int(db, "SELECT 1 FROM runs WHERE id = ?", QC_BIND(qc_text(run_id)), &claimed,
                       NULL)) {
        if (!claimed)
            qc_folder_remove(folder);
        g_unlink(path);
    }
    close(marker);
}

static void sweep_markers(const QcEvidenceDraft *draft)
{
    g_autofree char *markers = g_path_get_dirname(draft->marker_path);
    g_autoptr(GDir) listing = g_dir_open(markers, 0, NULL);

    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (g_uuid_string_is_valid(name))
            sweep_marker(draft->db, markers, name);
    }
}

gboolean qc_evidence_draft_commit(QcEvidenceDraft *draft, QcTransaction *transaction,
                                  GError **error)
{
    g_autofree char *frames = qc_run_capture_folder(draft->run);

    if ((frames && !qc_path_flush(frames, error)) || !qc_path_flush(draft->folder, error))
        return FALSE;
    draft->keeps_files = TRUE;
    if (!qc_transaction_commit(transaction, error))
        return FALSE;
    g_unlink(draft->marker_path);
    sweep_markers(draft);
    return TRUE;
}

void qc_evidence_draft_free(QcEvidenceDraft *draft)
{
    if (!draft)
        return;
    if (!draft->keeps_files) {
        qc_folder_remove(draft->folder);
        g_unlink(draft->marker_path);
    }
    if (draft->marker >= 0)
        close(draft->marker);
    g_free(draft->marker_path);
    g_free(draft->folder);
    g_free(draft);
}

/* ?2 and ?3 bound the time, and ?4 is now. */
#define EXPIRED_FILES                                                                              \
    "FROM evidence_files WHERE (kind = 'frame') = ?1 AND run IN (SELECT id FROM ("                 \
    "SELECT runs.id, outcomes.entry FROM outcomes CROSS JOIN runs USING (lot) "                    \
    "WHERE closed_at >= ?2 AND closed_at < ?3 UNION ALL "                                          \
    "SELECT id, entry FROM runs WHERE +lot IS NULL AND tested_at >= ?2 AND tested_at < ?3 "        \
    "AND id NOT IN (SELECT run FROM programme_events WHERE run IS NOT NULL)) "                     \
    "WHERE (entry > (SELECT position FROM journal WHERE recorded_at BETWEEN ?3 AND ?4 "            \
    "ORDER BY position LIMIT 1)) IS NOT TRUE)"

gboolean qc_db_mark_expired(QcDb *db, const QcExpiry *expiry, gint64 *runs, GError **error)
{
    g_autofree char *now = qc_db_now(db);

    return qc_db_run(db,
                     "INSERT INTO evidence_removals (run, kind, recorded_at) "
                     "SELECT DISTINCT run, kind, ?4 " EXPIRED_FILES " AND NOT removed",
                     QC_BIND(qc_flag(expiry->frames), qc_text(expiry->since),
                             qc_text(expiry->until), qc_text(now)),
                     error) &&
           qc_db_read_int(db, "SELECT changes()", NULL, runs, error);
}

static gboolean delete_file(const QcDb *db, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);

    if (g_unlink(path) != 0)
        return qc_file_fail(error, "remove", path);
    while (!g_str_equal(folder, qc_db_evidence_folder(db)) && g_rmdir(folder) == 0)
        *strrchr(folder, G_DIR_SEPARATOR) = '\0';
    return TRUE;
}

gboolean qc_db_sweep_expired(QcDb *db, const QcExpiry *expiry, gboolean dry_run, QcFileCount *count,
                             GError **error)
{
    g_autofree char *now = qc_db_now(db);
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT path, bytes " EXPIRED_FILES " AND (removed OR ?5)",
                    QC_BIND(qc_flag(expiry->frames), qc_text(expiry->since), qc_text(expiry->until),
                            qc_text(now), qc_flag(dry_run)));

    while (qc_rows_next(rows)) {
        g_autofree char *path = qc_db_evidence_path(db, qc_rows_text(rows, "path"));

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        if (!dry_run && !delete_file(db, path, error))
            return FALSE;
        count->files++;
        count->bytes += qc_rows_int(rows, "bytes");
    }
    return qc_rows_finish(rows, error);
}
