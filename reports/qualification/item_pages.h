#pragma once

#include "reports/pdf/document.h"
#include "reports/qualification/programme.h"

/* One test item's section of the qualification report. */
void qc_pdf_programme_item(QcPdf *pdf, const QcProgramme *programme, const QcProgrammeItem *item);
