#pragma once

#include "station/vision/grid/grid.h"
#include "station/vision/light/frames.h"

/* Compares each frame beyond the base patterns with what was sent, and appends a borderline
 * `wrong_display` for one that differs: nothing says under what conditions it was taken. Frames
 * under the lamp, and those that a run kept for one of its steps, are left alone. */
gboolean qc_further_frames_find_faults(const QcCaptureSet *set, const QcFrames *frames,
                                       const QcGrid *grid, float lit_level, GArray *defects,
                                       GError **error);
