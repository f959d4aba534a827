#pragma once

#include "station/vision/grid/grid.h"
#include "station/vision/light/frames.h"

/* Of the lit level: a dot that differs less between all_on and all_off shows no picture. */
#define QC_MIN_SWING 0.45f

/* What a few pixels near the middle of each cell show. Every array covers the grid's cells. */
typedef struct {
    /* The typical light, which a line or a small spot does not change. */
    float *light[QC_N_BASE_FRAMES];
    /* From 0 (as in all_off) to 1 (as in all_on), pixel for pixel, so that spots and lines cancel.
     * NAN where those two frames are too alike to tell. */
    float *state[QC_N_PICTURES];
} QcReadings;

/* `half_dot` is in cells. */
QcReadings *qc_readings_take(const QcFrames *frames, const QcGrid *grid, QcPoint half_dot,
                             float lit_level);
void qc_readings_free(QcReadings *readings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcReadings, qc_readings_free)

/* The mean light over the middle of each dot, row by row, for the caller to free. `to_pixel` maps
 * cells to pixels. */
float *qc_read_dot_means(const QcLight *light, const QcImage *image, const QcGeometry *geometry,
                         const QcWarp *to_pixel);
