#pragma once

#include "sequences/terms/geometry.h"
#include "sequences/terms/oqc.h"
#include "station/vision/capture_set.h"

/* The detail of a bright spot or line that all_off does not show. */
#define QC_DETAIL_ONLY_WHEN_LIT "only while the dots are lit"

/* Where the dots lie in the images. */
typedef struct QcGrid QcGrid;

/* Values that could not be measured, as on a dead panel, are NAN. Light is linear, with the dark
 * and flat frames applied, and 1 is the camera's full scale. */
typedef struct {
    GArray *defects; /* QcDefect, unjudged */
    QcGrid *grid;    /* NULL where the panel shows too little to find its dots */
    double mm_per_px;
    double blur_px;
    double lit_level;             /* mean light of the all_on frame over the active area */
    double uniformity_nine_point; /* least over greatest */
    double uniformity_per_dot;
    double contrast;            /* all_on over all_off */
    gboolean contrast_at_least; /* all_off was lost in the noise, so this is a lower bound */
    double dot_width_mm, dot_height_mm, dot_doubt_mm;
} QcFindings;

/* Finds, places and sizes the defects in the six base patterns, and checks the further frames. It
 * is a pure function, and any thread may call it. Images that cannot be judged give
 * QC_ERROR_CAPTURE, with cause and cure. */
QcFindings *qc_vision_inspect(const QcGeometry *geometry, const QcOqc *oqc, const QcCaptureSet *set,
                              GError **error);
void qc_findings_free(QcFindings *findings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcFindings, qc_findings_free)

/* The coarsest image that can be judged by these tables. */
double qc_vision_coarsest_mm_per_px(const QcGeometry *geometry, const QcOqc *oqc);

/* Each dot's light in a further image of the same panel in the same place: columns * rows values,
 * row by row, for the caller to free. */
float *qc_vision_read_dots(const QcFindings *findings, const QcCameraFacts *camera,
                           const QcImage *image, GError **error);

/* Between the panel's millimetres and the stored image's pixels, whose centres are whole numbers.
 */
void qc_grid_to_pixel(const QcGrid *grid, double x_mm, double y_mm, double *x_px, double *y_px);
void qc_grid_to_mm(const QcGrid *grid, double x_px, double y_px, double *x_mm, double *y_mm);
