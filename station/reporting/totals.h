#pragma once

#include "reports/lot/report.h"

/* Adds a lot's attempts up, one at a time, into the report's arrays. */

void qc_totals_start(QcLotReport *report);
/* `run` is the attempt's, with details. The report's classes are set already. */
void qc_totals_add(QcLotReport *report, QcReportAttempt *attempt, const QcRun *run);
void qc_totals_finish(QcLotReport *report);
void qc_totals_clear(QcLotReport *report);
