#pragma once

#include "station/vision/dots/levels.h"

/* Appends spots, lines, scratches, bubbles and stains. Dots that only seemed faulty because a spot
 * covers them are cleared. */
void qc_find_flaws(const QcViews *views, QcDotLevels *dots, double rim_mm, GArray *defects);
