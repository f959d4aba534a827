#pragma once

#include "station/vision/dots/levels.h"
#include "station/vision/flaws/flaw.h"

/* A spot that is larger than a dot makes the dots under it look dead, or stuck. Where one ellipse
 * explains such dots and the hits round them, this appends it to `flaws` and clears the dots. */
void qc_find_covering_spots(const QcSearch *search, QcDotLevels *dots, GArray *flaws);
