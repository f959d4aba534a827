#pragma once

#include "station/vision/maths/plane.h"

G_BEGIN_DECLS

/* What vision takes from OpenCV. It is a module, so that commands which inspect nothing do not wait
 * for it to load. As with GLib, running out of memory ends the program. */
typedef struct {
    /* Solves matrix * x = vector in place, for a symmetric, positive definite matrix of which the
     * lower triangle is read and overwritten. */
    gboolean (*solve)(double *matrix, double *vector, int size);
    /* Adds the first lines of the values' power spectrum, padded with zeros to `length`. */
    void (*add_power)(const float *values, int count, int length, float *power, int n_lines);
    /* Over 5 by 5, mirrored at the edges. */
    void (*median)(const float *values, int columns, int rows, float *medians);
    /* Numbers the regions of the mask that touch along a side, from 1, and returns the highest. */
    int (*label)(const guint8 *mask, int columns, int rows, int *labels);
    /* Where a place in the unit square lies when its corners are seen here, clockwise from 0, 0. */
    QcPoint (*project)(const QcPoint corners[4], QcPoint place);
} QcOpenCv;

#define QC_OPENCV_SYMBOL "qc_opencv_functions"

/* Every way into vision calls the first; the second is valid from then on. */
gboolean qc_opencv_load(GError **error);
const QcOpenCv *qc_opencv(void);

G_END_DECLS
