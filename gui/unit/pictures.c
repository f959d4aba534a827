#include "gui/unit/pictures.h"

#include "sequences/text/text_file.h"

#define OVERVIEW_PX 2400
#define CROP_PX 256
#define MAX_CROPS 24
#define MAX_FILE_BYTES (64 << 20)

static QcUnitPictures *pictures_new(void)
{
    QcUnitPictures *pictures = g_new0(QcUnitPictures, 1);

    pictures->crops = g_ptr_array_new_with_free_func((GDestroyNotify)qc_photo_unref);
    return pictures;
}

QcUnitPictures *qc_unit_pictures_draw(const QcGeometry *geometry, const QcRunOutcome *outcome)
{
    const QcEvidenceOptions options = {OVERVIEW_PX, CROP_PX, MAX_CROPS, FALSE};
    const GArray *defects = outcome->result->defects;
    QcUnitPictures *pictures = pictures_new();
    g_autoptr(QcEvidence) evidence =
        outcome->captures
            ? qc_evidence_draw(geometry, outcome->captures, outcome->findings, defects, &options)
            : NULL;

    if (!evidence)
        return pictures;
    pictures->lit = qc_photo_from_picture(&evidence->overview);
    pictures->lamp = qc_photo_from_picture(&evidence->lamp);
    for (guint i = 0; i < defects->len; i++)
        g_ptr_array_add(pictures->crops,
                        qc_photo_from_picture(qc_evidence_find_crop(evidence, (int)i)));
    return pictures;
}

static QcPhoto *load(const QcRun *run, QcEvidenceKind kind, int defect)
{
    const QcEvidenceFile *file = qc_run_find_evidence(run, kind, defect);

    if (!file)
        return NULL;
    g_autoptr(GBytes) png = qc_file_read(file->path, MAX_FILE_BYTES, NULL);
    return qc_photo_from_picture(&(QcPicture){.png = png,
                                              .left_mm = file->left_mm,
                                              .top_mm = file->top_mm,
                                              .mm_per_px = file->mm_per_px});
}

QcUnitPictures *qc_unit_pictures_load(const QcRun *run)
{
    QcUnitPictures *pictures = pictures_new();

    pictures->lit = load(run, QC_EVIDENCE_OVERVIEW, QC_NO_INDEX);
    pictures->lamp = load(run, QC_EVIDENCE_LAMP, QC_NO_INDEX);
    for (guint i = 0; i < run->result->defects->len; i++)
        g_ptr_array_add(pictures->crops, load(run, QC_EVIDENCE_CROP, (int)i));
    pictures->n_circled = (int)run->result->defects->len;
    for (guint i = 0; i < run->amendments->len; i++)
        if (g_array_index(run->amendments, QcAmendment, i).kind == QC_AMENDMENT_DEFECT)
            pictures->n_circled--;
    return pictures;
}

void qc_unit_pictures_free(QcUnitPictures *pictures)
{
    qc_photo_unref(pictures->lit);
    qc_photo_unref(pictures->lamp);
    g_ptr_array_unref(pictures->crops);
    g_free(pictures);
}
