#pragma once

#include "station/vision/flaws/flaw.h"

/* Turns a search's hits into measured flaws (QcFlaw), after those that are there already. Returns
 * FALSE if there were so many that some are only estimated. */
gboolean qc_measure_hits(const QcSearch *search, GArray *flaws);
