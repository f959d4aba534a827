#include "db/run_rows.h"

#include <math.h>

const char *const qc_class_names[] = {"major", "minor", NULL};
const char *const qc_evidence_kind_names[] = {"overview", "lamp", "crop", "frame", NULL};
const char *const qc_amendment_kind_names[] = {"review", "defect", "set_aside", "withdraw", NULL};

QcSeverity qc_class_severity(QcClass defect_class)
{
    return defect_class == QC_CLASS_MAJOR ? QC_SEVERITY_MAJOR : QC_SEVERITY_MINOR;
}

const char *qc_class_name(QcClass defect_class)
{
    return qc_class_names[defect_class];
}

const char *qc_evidence_kind_name(QcEvidenceKind kind)
{
    return qc_evidence_kind_names[kind];
}

const char *qc_amendment_kind_name(QcAmendmentKind kind)
{
    return qc_amendment_kind_names[kind];
}

/* A reason that names no class counts as major, so that it cannot slip past both. */
QcRunStanding qc_run_standing_of(const QcResult *result)
{
    QcRunStanding standing = {.verdict = result->verdict};

    for (guint i = 0; result->verdict != QC_VERDICT_ERROR && i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        QcClass defect_class =
            reason->severity == QC_SEVERITY_MINOR ? QC_CLASS_MINOR : QC_CLASS_MAJOR;

        standing.defects[defect_class] += reason->verdict == QC_VERDICT_FAIL;
        standing.open[defect_class] |= reason->verdict == QC_VERDICT_REVIEW;
    }
    return standing;
}

QcSeverity qc_run_standing_severity(const QcRunStanding *standing)
{
    if (standing->defects[QC_CLASS_MAJOR] > 0)
        return QC_SEVERITY_MAJOR;
    return standing->defects[QC_CLASS_MINOR] > 0 ? QC_SEVERITY_MINOR : QC_SEVERITY_NONE;
}

gboolean qc_run_standing_is_open(const QcRunStanding *standing)
{
    return standing->open[QC_CLASS_MAJOR] || standing->open[QC_CLASS_MINOR];
}

static void clear_evidence(gpointer data)
{
    QcEvidenceFile *file = data;

    g_free(file->path);
    g_free(file->sha256);
}

static void clear_amendment(gpointer data)
{
    QcAmendment *amendment = data;

    g_free(amendment->person);
    g_free(amendment->reason);
    g_free(amendment->recorded_at);
}

void qc_run_drop_details(QcRun *run)
{
    g_clear_pointer(&run->result, qc_result_free);
    g_clear_pointer(&run->instruments, g_array_unref);
    g_clear_pointer(&run->evidence, g_array_unref);
    g_clear_pointer(&run->amendments, g_array_unref);
}

void qc_run_empty_details(QcRun *run)
{
    qc_run_drop_details(run);
    run->instruments = g_array_new(FALSE, FALSE, sizeof(QcInstrumentRecord));
    run->evidence = g_array_new(FALSE, FALSE, sizeof(QcEvidenceFile));
    run->amendments = g_array_new(FALSE, FALSE, sizeof(QcAmendment));
    g_array_set_clear_func(run->evidence, clear_evidence);
    g_array_set_clear_func(run->amendments, clear_amendment);
}

QcRun *qc_run_new(void)
{
    QcRun *run = g_new0(QcRun, 1);

    run->id = qc_db_new_id();
    run->cycle_ms = NAN;
    qc_run_empty_details(run);
    return run;
}

void qc_run_free(QcRun *run)
{
    if (!run)
        return;
    char *texts[] = {run->id,       run->lot_id,        run->lot,           run->supplier,
                     run->serial,   run->retest_reason, run->model,         run->model_revision,
                     run->ending,   run->ending_detail, run->operator_name, run->station,
                     run->software, run->bench,         run->bus,           run->tested_at,
                     run->note};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    qc_run_drop_details(run);
    g_free(run);
}

const QcEvidenceFile *qc_run_find_evidence(const QcRun *run, QcEvidenceKind kind, int defect)
{
    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);

        if (file->kind == kind && !file->removed &&
            (kind != QC_EVIDENCE_CROP || file->defect == defect))
            return file;
    }
    return NULL;
}

char *qc_run_capture_folder(const QcRun *run)
{
    const QcEvidenceFile *frame = qc_run_find_evidence(run, QC_EVIDENCE_FRAME, QC_NO_INDEX);

    return frame ? g_path_get_dirname(frame->path) : NULL;
}
