#pragma once

#include "reports/lot/report.h"
#include "reports/pdf/document.h"

/* A table of QcInstrumentUse under its own subheading; nothing where there is none. */
void qc_pdf_instruments(QcPdf *pdf, const GArray *uses);

/* Counts the instruments of a run with details into such an array. */
void qc_instrument_uses_add(GArray *uses, const QcRun *run);
