#pragma once

/* Between sampling's types and the records'. A stored plan is read back, never looked up again, so
 * a later release's tables cannot change an old lot. */

#include "db/history.h"
#include "station/lots/status.h"

QcPlanRecord qc_plan_freeze(const QcPlan *plan);
gboolean qc_plan_thaw(const QcLot *lot, QcClass defect_class, QcPlan *plan, GError **error);

QcClassOutcome qc_class_status_freeze(const QcClassStatus *status);
gboolean qc_class_status_thaw(const QcLotOutcome *outcome, QcClass defect_class,
                              QcClassStatus *status, GError **error);
