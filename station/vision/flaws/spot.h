#pragma once

#include "station/vision/flaws/flaw.h"

/* Fits a blurred ellipse to the residue, starting from this outline, and looking past the flaws
 * (QcFlaw) that are already known. A dark spot is seen only where it covers a dot. */
QcFlaw qc_spot_measure(const QcSearch *search, QcExtent extent, const GArray *known);

/* A size from the hits alone, with a wide doubt. */
QcFlaw qc_spot_estimate(const QcSearch *search, const GArray *hits);
