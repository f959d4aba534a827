#pragma once

#include "sequences/terms/result.h"
#include "station/vision/vision.h"

/* An upright picture of a part of the panel. The point (x_mm, y_mm) of the panel lies at
 * ((x_mm - left_mm) / mm_per_px, (y_mm - top_mm) / mm_per_px) from its top left corner. */
typedef struct {
    GBytes *png;
    int width, height;
    double left_mm, top_mm, mm_per_px;
    const char *pattern; /* the frame that it was cut from; interned */
    int defect;          /* index among the result's defects; QC_NO_INDEX for an overview */
} QcPicture;

typedef struct {
    QcPicture overview; /* the whole panel, with the defects circled and numbered from 1 */
    QcPicture lamp;     /* the same under the lamp; its `png` is NULL with no flaw of the surface */
    GArray *crops;      /* QcPicture, each with a scale bar, in the order of the defects */
} QcEvidence;

typedef struct {
    int overview_px; /* the longer side, at most */
    int crop_px;
    guint max_crops;  /* the defects that weigh most get them */
    gboolean circles; /* off for a viewer that draws its own */
} QcEvidenceOptions;

/* Small enough to keep for every unit. */
#define QC_EVIDENCE_DEFAULTS ((QcEvidenceOptions){1200, 192, 24, TRUE})

/* Draws the evidence for graded defects. With NULL for `findings`, as when the images could not be
 * judged, the overview is the whole frame and its `mm_per_px` is NAN. `options` is NULL for the
 * defaults. Returns NULL only for a set with no frame. Any thread may call it. */
QcEvidence *qc_evidence_draw(const QcGeometry *geometry, const QcCaptureSet *set,
                             const QcFindings *findings, const GArray *defects,
                             const QcEvidenceOptions *options);
void qc_evidence_free(QcEvidence *evidence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcEvidence, qc_evidence_free)

/* NULL where that defect has no crop. */
const QcPicture *qc_evidence_find_crop(const QcEvidence *evidence, int defect);

/* Writes overview.png, overview-lamp.png and defect-N.png, numbered from 1, making the folder. */
gboolean qc_evidence_save(const QcEvidence *evidence, const char *folder, GError **error);
