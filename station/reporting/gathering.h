#pragma once

#include "reports/lot/report.h"
#include "station/lots/status.h"
#include "station/reporting/progress.h"

/* A lot's report, with the view of the records that it was made from. */
typedef struct {
    QcLotReport report;
    QcDb *db;
    QcTransaction *reading;
    QcLotStatus *status;
    GPtrArray *runs;
    QcProgress *progress;
} QcGathering;

/* How often the documents to be made will load each attempt, for the progress. */
typedef struct {
    guint every, disputed;
} QcPasses;

/* `progress` outlives the result. */
QcGathering *qc_gather_lot(QcStation *station, const char *lot, QcPasses passes,
                           QcProgress *progress, GError **error);
void qc_gathering_free(QcGathering *gathering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcGathering, qc_gathering_free)

/* The decision's name, or "cancelled" for a lot that was closed without one. */
const char *qc_report_decision_name(const QcLotStatus *status);
