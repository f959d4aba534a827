#include "station/lots/run_evidence.h"

#include "sequences/base/error.h"
#include "sequences/text/text_file.h"
#include "station/lots/settings.h"
#include "station/vision/evidence.h"

#include <math.h>

static gboolean add_picture(QcEvidenceDraft *draft, QcEvidenceKind kind, const QcPicture *picture,
                            GError **error)
{
    g_autofree char *name = kind == QC_EVIDENCE_CROP
                                ? g_strdup_printf("defect-%d.png", picture->defect + 1)
                                : g_strconcat(qc_evidence_kind_name(kind), ".png", NULL);
    g_autofree char *path = g_build_filename(qc_evidence_draft_folder(draft), name, NULL);
    QcEvidenceFile facts = {.kind = kind,
                            .defect = picture->defect,
                            .pattern = picture->pattern,
                            .left_mm = picture->left_mm,
                            .top_mm = picture->top_mm,
                            .mm_per_px = picture->mm_per_px};

    return !picture->png || (qc_file_write(path, g_bytes_get_data(picture->png, NULL),
                                           g_bytes_get_size(picture->png), error) &&
                             qc_evidence_draft_add(draft, path, &facts, error));
}

static gboolean add_pictures(QcEvidenceDraft *draft, const QcModel *model,
                             const QcRunOutcome *outcome, GError **error)
{
    g_autoptr(QcEvidence) evidence = qc_evidence_draw(
        &model->geometry, outcome->captures, outcome->findings, outcome->result->defects, NULL);

    if (!add_picture(draft, QC_EVIDENCE_OVERVIEW, &evidence->overview, error) ||
        !add_picture(draft, QC_EVIDENCE_LAMP, &evidence->lamp, error))
        return FALSE;
    for (guint i = 0; i < evidence->crops->len; i++) {
        if (!add_picture(draft, QC_EVIDENCE_CROP, &g_array_index(evidence->crops, QcPicture, i),
                         error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_frames(QcEvidenceDraft *draft, const QcCaptureSet *captures, GError **error)
{
    static const QcEvidenceFile facts = {.kind = QC_EVIDENCE_FRAME,
                                         .defect = QC_NO_INDEX,
                                         .left_mm = NAN,
                                         .top_mm = NAN,
                                         .mm_per_px = NAN};
    g_autofree char *folder = g_build_filename(qc_evidence_draft_folder(draft), "frames", NULL);
    g_autoptr(GDir) listing =
        qc_capture_set_save(captures, folder, error) ? g_dir_open(folder, 0, error) : NULL;

    if (!listing)
        return qc_blame(error, QC_ERROR_STORAGE);
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (!qc_evidence_draft_add(draft, path, &facts, error))
            return FALSE;
    }
    return TRUE;
}

/* A review may yet end as a failure. */
static gboolean wants_frames(const char *setting, QcVerdict verdict)
{
    if (g_str_equal(setting, "nonconforming"))
        return verdict == QC_VERDICT_FAIL || verdict == QC_VERDICT_REVIEW;
    return g_str_equal(setting, "all");
}

QcEvidenceDraft *qc_run_write_evidence(QcStation *station, QcRun *run, const QcModel *model,
                                       const QcRunOutcome *outcome, GError **error)
{
    const char *keep_frames = qc_setting_get(station, QC_SETTING_KEEP_FRAMES, error);
    g_autoptr(QcEvidenceDraft) draft =
        keep_frames ? qc_evidence_draft_new(qc_station_db(station), run, error) : NULL;

    if (!draft || !add_pictures(draft, model, outcome, error) ||
        (wants_frames(keep_frames, outcome->result->verdict) &&
         !add_frames(draft, outcome->captures, error)))
        return NULL;
    return g_steal_pointer(&draft);
}
