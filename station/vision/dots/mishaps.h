#pragma once

#include "station/vision/dots/sighting.h"
#include "station/vision/grid/grid.h"
#include "station/vision/light/frames.h"

/* Refuses pictures that are wrong in a way that the bench explains better than the panel: a frame
 * that is blurred, or that shows just what was sent for another. */
gboolean qc_check_for_mishaps(const QcSighting sightings[QC_N_PICTURES], const QcFrames *frames,
                              const QcGrid *grid, GError **error);
