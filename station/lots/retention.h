#pragma once

#include "db/evidence.h"
#include "station/lots/station.h"

/* Removes evidence files that are older than the settings frame_days and picture_days allow. No
 * record goes: each removal is one more. An open lot's evidence always stays. */

/* An engineer's. With `dry_run` it only counts. */
gboolean qc_retention_apply(QcStation *station, const QcUser *signer, gboolean dry_run,
                            QcFileCount *removed, GError **error);

/* Just what has expired since the last time. Closing a lot does this. */
gboolean qc_retention_catch_up(QcStation *station, GError **error);
