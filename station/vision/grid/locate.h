#pragma once

#include "station/vision/grid/grid.h"
#include "station/vision/light/survey.h"

/* The most blur, as a standard deviation with the pixel's own width in it, that can be judged. */
#define QC_MAX_BLUR_PX 2.0

/* Finds the dots of a lit panel. Refuses one that is far out of focus, cut off, too small in the
 * image for these tables, or not in the same place in every frame. */
QcGrid *qc_grid_locate(const QcFrames *frames, const QcSurvey *survey, const QcGeometry *geometry,
                       const QcOqc *oqc, GError **error);

gboolean qc_fail_out_of_focus(GError **error, double blur_px);
gboolean qc_fail_shaken(GError **error, QcBaseFrame frame);
gboolean qc_fail_moved(GError **error, QcBaseFrame frame);
