#pragma once

#include "station/vision/flaws/flaw.h"

/* Where two spots side by side fit some hits far better than `whole` does, this appends both to
 * `flaws` (QcFlaw). */
gboolean qc_spot_split(const QcSearch *search, const GArray *hits, const QcFlaw *whole,
                       GArray *flaws);
