#include "db/verify.h"

#include "db/connection.h"
#include "db/files.h"
#include "sequences/base/error.h"

#define POSITION "%" G_GINT64_FORMAT

void qc_verification_free(QcVerification *verification)
{
    if (!verification)
        return;
    g_ptr_array_unref(verification->problems);
    g_free(verification);
}

void qc_verification_report(QcVerification *found, const char *format, ...)
{
    va_list args;

    if (found->n_problems++ >= QC_MAX_LISTED_PROBLEMS)
        return;
    va_start(args, format);
    g_ptr_array_add(found->problems, g_strdup_vprintf(format, args));
    va_end(args);
}

static gboolean report_each(QcDb *db, QcVerification *found, const char *sql, const QcValue *values,
                            GError **error)
{
    g_auto(GStrv) texts = qc_db_read_texts(db, sql, values, error);

    for (char **text = texts; text && *text; text++)
        qc_verification_report(found, "%s", *text);
    return texts != NULL;
}

static gboolean check_structure(QcDb *db, QcVerification *found, GError **error)
{
    return report_each(db, found,
                       "SELECT 'the file is damaged: ' || integrity_check "
                       "FROM pragma_integrity_check WHERE integrity_check <> 'ok'",
                       NULL, error) &&
           report_each(
               db, found,
               "SELECT format('rows of %s that belong to %s that are not there: %d', \"table\", "
               "iif(parent = 'journal', 'journal entries', 'rows of ' || parent), count(*)) "
               "FROM pragma_foreign_key_check GROUP BY \"table\", parent",
               NULL, error);
}

static gboolean check_guards(QcDb *db, QcVerification *found, GError **error)
{
    for (char **table = db->record_tables; *table; table++) {
        if (!report_each(db, found,
                         "SELECT format('the guard against changes to %s was removed', ?1) WHERE "
                         "(SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' "
                         "AND name IN (?1 || '_no_update', ?1 || '_no_delete')) < 2",
                         QC_BIND(qc_text(*table)), error))
            return FALSE;
    }
    return TRUE;
}

static void report_changed_entry(QcDb *db, QcVerification *found, QcRows *entry)
{
    gint64 position = qc_rows_int(entry, "position");
    g_autofree char *subject = NULL;

    qc_db_read_text(db,
                    "SELECT subject FROM audit WHERE entry = ?1 "
                    "UNION ALL SELECT serial FROM runs WHERE entry = ?1 "
                    "UNION ALL SELECT name FROM lots WHERE entry = ?1",
                    QC_BIND(qc_int(position)), &subject, NULL);
    qc_verification_report(
        found, "journal entry " POSITION " (%s%s%s, %s): a record was edited, added or removed",
        position, qc_rows_text(entry, "action"), subject ? ": " : "", subject ? subject : "",
        qc_rows_text(entry, "recorded_at"));
}

/* Each entry is checked from the stored hash before it, so that one edit names one entry. */
static gboolean check_chain(QcDb *db, QcVerification *found, GError **error)
{
    g_autoptr(QcJournalWalk) walk = qc_journal_walk_new(db, 1, G_MAXINT64);
    g_autoptr(QcRows) rows = qc_db_query(db, "SELECT * FROM journal ORDER BY position", NULL);
    QcJournalMark *last = &found->head;

    while (qc_rows_next(rows)) {
        QcJournalMark mark = {.position = qc_rows_int(rows, "position")};

        qc_journal_walk_hash(walk, last->hash, qc_rows_text(rows, "station_id"),
                             qc_rows_text(rows, "recorded_at"), qc_rows_text(rows, "action"),
                             &mark);
        if (mark.position == last->position + 2)
            qc_verification_report(found, "journal entry " POSITION " was removed",
                                   mark.position - 1);
        else if (mark.position != last->position + 1)
            qc_verification_report(found,
                                   "journal entries " POSITION " to " POSITION " were removed",
                                   last->position + 1, mark.position - 1);
        else if (g_strcmp0(mark.hash, qc_rows_text(rows, "hash")) != 0)
            report_changed_entry(db, found, rows);
        last->position = mark.position;
        g_strlcpy(last->hash, qc_rows_text(rows, "hash"), sizeof last->hash);
    }
    return qc_rows_finish(rows, error) && qc_journal_walk_finish(walk, error);
}

static gboolean check_end(QcDb *db, QcVerification *found, const QcJournalMark *witness,
                          GError **error)
{
    QcJournalMark head;

    if (!qc_journal_read_head(db, &head, error))
        return FALSE;
    if (head.position != found->head.position || !g_str_equal(head.hash, found->head.hash))
        qc_verification_report(found,
                               "the journal ends at entry " POSITION
                               ", but the station's last was " POSITION
                               ": the newest records were removed or edited",
                               found->head.position, head.position);
    else if (witness && !qc_journal_holds(db, witness))
        qc_verification_report(
            found,
            "the journal has lost entry " POSITION ", which %s" QC_HEAD_SUFFIX
            " saw: the newest records were removed, or an older copy was put in place by hand",
            witness->position, db->path);
    return TRUE;
}

static gboolean is_elsewhere(const QcDb *db, const char *path, const char *sha256,
                             const char *other_folder)
{
    g_autofree char *other =
        other_folder ? g_strconcat(other_folder, path + strlen(db->evidence_folder), NULL) : NULL;

    return other && qc_file_has_hash(other, sha256);
}

static gboolean check_evidence(QcDb *db, QcVerification *found, const char *other_folder,
                               GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db,
                                         "SELECT path, sha256, "
                                         "coalesce((SELECT serial FROM runs WHERE id = run), run) "
                                         "AS serial FROM evidence_files WHERE NOT removed",
                                         NULL);

    for (; qc_rows_next(rows); found->files++) {
        g_autofree char *path = qc_db_evidence_path(db, qc_rows_text(rows, "path"));
        const char *sha256 = qc_rows_text(rows, "sha256");

        if (!qc_file_has_hash(path, sha256) && !is_elsewhere(db, path, sha256, other_folder))
            qc_verification_report(
                found, "evidence of %s %s: %s", qc_rows_text(rows, "serial"),
                g_file_test(path, G_FILE_TEST_EXISTS) ? "was changed" : "is missing", path);
    }
    return qc_rows_finish(rows, error);
}

QcVerification *qc_db_verify(QcDb *db, const char *other_evidence_folder, GError **error)
{
    g_autoptr(QcVerification) found = g_new0(QcVerification, 1);
    g_autoptr(GError) failure = NULL;
    QcJournalMark witness;
    /* Before the records, so that it cannot be newer than they are. */
    gboolean witnessed = qc_journal_read_witness(db, &witness);
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);

    found->problems = g_ptr_array_new_with_free_func(g_free);
    if (!reading)
        return NULL;
    if (!check_chain(db, found, &failure) ||
        !check_end(db, found, witnessed ? &witness : NULL, &failure) ||
        !check_structure(db, found, &failure) || !check_guards(db, found, &failure) ||
        !check_evidence(db, found, other_evidence_folder, &failure) ||
        !qc_db_read_int(db, "SELECT count(*) FROM runs", NULL, &found->runs, &failure) ||
        !qc_db_read_int(db, "SELECT count(*) FROM lots", NULL, &found->lots, &failure))
        qc_verification_report(found, "the records cannot be read to their end: %s",
                               failure->message);
    return g_steal_pointer(&found);
}

static gboolean is_hash(const char *text)
{
    return strlen(text) == QC_HASH_SIZE - 1 && !text[strspn(text, "0123456789abcdefABCDEF")];
}

static gboolean read_backup_head(const QcDb *db, const char *path, QcJournalMark *head,
                                 GError **error)
{
    g_autoptr(QcDb) backup = qc_db_open_as_is(path, error);

    if (backup && !g_str_equal(backup->station_id, db->station_id))
        return qc_fail(error, QC_ERROR_INPUT, "%s is a backup of another station than %s", path,
                       db->path);
    return backup && qc_journal_read_head(backup, head, error);
}

gboolean qc_db_verify_against(QcDb *db, const char *backup_or_hash, QcVerification *found,
                              GError **error)
{
    QcJournalMark mark = {0};
    gint64 held = 0;

    if (is_hash(backup_or_hash)) {
        if (!qc_db_read_int(db, "SELECT 1 FROM journal WHERE hash = lower(?)",
                            QC_BIND(qc_text(backup_or_hash)), &held, error))
            return FALSE;
    } else {
        if (!read_backup_head(db, backup_or_hash, &mark, error))
            return FALSE;
        held = qc_journal_holds(db, &mark);
    }
    if (!held)
        qc_verification_report(found,
                               "the journal does not go on from %s: records up to there were "
                               "rewritten or removed, or an older backup was restored",
                               backup_or_hash);
    return TRUE;
}
