#pragma once

#include "station/vision/flaws/flaw.h"

/* Appends a defect for each search's flaws (QcFlaw), but for those that are the camera's doing or
 * that another search shows better. */
void qc_name_flaws(const QcSearch searches[QC_N_SEARCHES], GArray *const flaws[QC_N_SEARCHES],
                   GArray *defects);
