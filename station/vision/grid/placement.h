#pragma once

#include "station/vision/grid/warp.h"
#include "station/vision/light/survey.h"

/* Shifts a warp that is locked on to the dots by whole cells, so that the top left dot is (0, 0).
 * Where columns or rows at an edge are dark, the lamp frame and the pictures say which edge. */
gboolean qc_place_panel(const QcFrames *frames, const QcSurvey *survey, const QcGeometry *geometry,
                        QcWarp *to_cell, GError **error);
