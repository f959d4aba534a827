#pragma once

#include "station/vision/dots/levels.h"
#include "station/vision/flaws/flaw.h"

/* A spot or a line that is wider than a dot makes the dots under it look dead, or stuck. Where one
 * shape explains such dots and the hits round them, this appends it to `flaws` and clears them. */
void qc_find_covering_flaws(const QcSearch *search, QcDotLevels *dots, GArray *flaws);
