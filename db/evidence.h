#pragma once

#include "db/runs.h"

/* The files of a run are written and flushed before its record is committed, so no record ever
 * points to a file that is not there. A draft marks them as unclaimed until then, and what a killed
 * process leaves is removed after the next run. */
typedef struct QcEvidenceDraft QcEvidenceDraft;

QcEvidenceDraft *qc_evidence_draft_new(QcDb *db, QcRun *run, GError **error);
/* Absolute, and empty at first. */
const char *qc_evidence_draft_folder(const QcEvidenceDraft *draft);
/* Flushes a file under that folder, and lists it in the run, as `facts` describe it. */
gboolean qc_evidence_draft_add(QcEvidenceDraft *draft, const char *path,
                               const QcEvidenceFile *facts, GError **error);
/* Commits the run's transaction. A commit that fails may yet have reached the disk, so from here on
 * the files outlive the draft. */
gboolean qc_evidence_draft_commit(QcEvidenceDraft *draft, QcTransaction *transaction,
                                  GError **error);
/* Before that, it removes them. */
void qc_evidence_draft_free(QcEvidenceDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcEvidenceDraft, qc_evidence_draft_free)

typedef struct {
    gint64 files, bytes;
} QcFileCount;

/* Evidence of lots closed, and of runs outside any lot or qualification made, from `since` to
 * before `until`. What was recorded after something that has not expired was dated by a clock that
 * was set back, and stays. */
typedef struct {
    gboolean frames; /* full frames; else overviews and crops */
    const char *since, *until;
} QcExpiry;

/* Records the removal, inside a transaction. `runs` is 0 where there was nothing new. */
gboolean qc_db_mark_expired(QcDb *db, const QcExpiry *expiry, gint64 *runs, GError **error);
/* Deletes the files whose removal is on record; or, with `dry_run`, just finds those that have
 * expired. Adds them to `count`. */
gboolean qc_db_sweep_expired(QcDb *db, const QcExpiry *expiry, gboolean dry_run, QcFileCount *count,
                             GError **error);
