#pragma once

#include "db/evidence.h"
#include "station/lots/units.h"

/* Writes a run's overview and crops and, as the setting keep_frames has it, its capture set. The
 * outcome must have a frame. */
QcEvidenceDraft *qc_run_write_evidence(QcStation *station, QcRun *run, const QcModel *model,
                                       const QcRunOutcome *outcome, GError **error);
