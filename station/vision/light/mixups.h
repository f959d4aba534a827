#pragma once

#include "station/vision/light/mesh.h"

/* Refuses frames that are copies of each other, stale or swapped, as far as that shows with no
 * grid. */
gboolean qc_check_not_mixed_up(const QcMesh *mesh, GError **error);
