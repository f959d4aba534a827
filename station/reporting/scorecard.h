#pragma once

#include "reports/scorecard/scorecard.h"
#include "station/reporting/reporting.h"

typedef struct {
    const char *supplier;
    const char *model;         /* NULL for all of the supplier's */
    const char *since, *until; /* of closing, as stored times; `until` is left out; may be NULL */
} QcScorecardRequest;

/* From the closed, real lots of the whole plant. A supplier with none gives an empty scorecard, and
 * an unknown one is QC_ERROR_INPUT. `job` may be NULL. */
QcScorecard *qc_scorecard_gather(QcStation *station, const QcScorecardRequest *request,
                                 const QcReportJob *job, GError **error);

/* As a PDF. */
gboolean qc_report_scorecard(QcStation *station, const QcScorecard *card, const char *path,
                             const QcReportJob *job, GError **error);
