#pragma once

#include "station/vision/evidence.h"

#include <cairo.h>

/* A picture being drawn. Its context draws in the picture's pixels. */
typedef struct {
    QcPicture picture;
    QcImage *pixels; /* four channels, as Cairo holds them */
    cairo_t *cairo;
} QcCanvas;

/* `place` gives the size and the scale. The flat frame is applied, so that the sensor's dust is not
 * taken for a defect. A `fine` picture, which is slower, interpolates and loses the hot pixels too.
 */
QcCanvas qc_canvas_rectify(const QcPicture *place, const QcFrame *frame,
                           const QcCameraFacts *camera, const QcGrid *grid, gboolean fine);
/* The whole frame, upright, with no scale. */
QcCanvas qc_canvas_shrink(const QcFrame *frame, const QcCameraFacts *camera, int max_side_px);

/* An outline that keeps clear of the defect, in its standing's colour. `number` 0 is none. */
void qc_canvas_mark(const QcCanvas *canvas, const QcGeometry *geometry, const QcDefect *defect,
                    int number);
void qc_canvas_add_scale_bar(const QcCanvas *canvas);

/* Encodes the picture, and releases the rest. */
QcPicture qc_canvas_finish(QcCanvas *canvas);

/* Where a defect lies. One with no size goes by its row or column, or covers the whole panel. */
QcDefect qc_defect_extent(const QcGeometry *geometry, const QcDefect *defect);
