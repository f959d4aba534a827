#pragma once

#include "station/vision/flaws/flaw.h"

/* A first path and width for the main line of a cluster, which may be curved, cross others or
 * touch a spot. */
QcFlaw qc_trace_line(const GArray *hits, double sigma_px);
