#pragma once

#include "sequences/model.h"
#include "sequences/terms/result.h"
#include "station/vision/vision.h"

/* Works on a run's images in the background, while the bench goes on with later steps. */
typedef struct QcAnalysis QcAnalysis;

/* A frame beyond the base patterns, to be read dot by dot. */
typedef struct QcLook QcLook;
struct QcLook {
    const char *pattern; /* interned */
    QcImage *image;
    QcDotMap *shown;
    gint64 exposure_us;
    /* After qc_analysis_wait(): each dot's light a second, row by row. NULL where the base patterns
     * gave no grid, or with `error`. */
    float *dots;
    GError *error;
    const QcLook *usual; /* the base frame of the same picture, or NULL */
};

/* Starts judging the base patterns. The set outlives it, and must not change until a wait. */
QcAnalysis *qc_analysis_start(const QcModel *model, const QcCaptureSet *set);
/* Drops the work that has not begun, and waits for the rest. */
void qc_analysis_free(QcAnalysis *analysis);

/* The analysis owns the look, with a reference to the image and a copy of `shown`. */
QcLook *qc_analysis_add_look(QcAnalysis *analysis, const char *pattern, QcImage *image,
                             const QcDotMap *shown, gint64 exposure_us);

void qc_analysis_wait(QcAnalysis *analysis);

/* The rest are for after a wait. The result holds defects, measurements and reasons. */
const QcResult *qc_analysis_result(const QcAnalysis *analysis);
gboolean qc_analysis_found(const QcAnalysis *analysis, QcDefectKind kind);
/* Whether the panel shows nothing, or another picture than it was sent. */
gboolean qc_analysis_found_no_picture(const QcAnalysis *analysis);
/* NULL where the images could not be judged. */
const QcFindings *qc_analysis_findings(const QcAnalysis *analysis);
QcFindings *qc_analysis_steal_findings(QcAnalysis *analysis);
