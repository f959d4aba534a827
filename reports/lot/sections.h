#pragma once

#include "reports/base/words.h"
#include "reports/lot/report.h"
#include "reports/lot/summary.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"

/* The parts of the lot report, in their order. */
void qc_lot_add_first_page(QcPdf *pdf, const QcLotReport *report);
void qc_lot_add_sampling(QcPdf *pdf, const QcLotReport *report);
void qc_lot_add_defects(QcPdf *pdf, const QcLotReport *report);
void qc_lot_add_measurements(QcPdf *pdf, const QcLotReport *report);
void qc_lot_add_units(QcPdf *pdf, const QcLotReport *report);
gboolean qc_lot_add_evidence(QcPdf *pdf, const QcLotReport *report, GError **error);
void qc_lot_add_traceability(QcPdf *pdf, const QcLotReport *report);
void qc_lot_add_limits(QcPdf *pdf, const QcLotReport *report);
