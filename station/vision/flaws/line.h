#pragma once

#include "station/vision/flaws/flaw.h"

/* Fits a blurred band to the main line of a cluster, and follows it across the gaps between dots
 * to its true ends. */
QcFlaw qc_line_measure(const QcSearch *search, const GArray *hits);
