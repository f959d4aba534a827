#pragma once

#include "station/vision/dots/readings.h"

/* Refuses a frame with lit dots just outside the grid: the panel has moved by whole dots. */
gboolean qc_pictures_check_inside(const QcReadings *readings, const QcGrid *grid, float lit_level,
                                  GError **error);

/* Compares the checkers and the marker with what the panel was told to show, and appends
 * `wrong_display` and `short` defects. Refuses what the bench may have caused. */
gboolean qc_pictures_find_faults(const QcReadings *readings, const QcFrames *frames,
                                 const QcGrid *grid, GArray *defects, GError **error);
