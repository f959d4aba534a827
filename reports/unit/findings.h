#pragma once

#include "db/runs.h"
#include "reports/pdf/document.h"

/* Blocks on one run with its details, for the lot report and the certificate. */

/* Its reasons, each with the row or limit that it breaks, and who amended it. */
void qc_pdf_findings(QcPdf *pdf, const QcRun *run);

/* Its overviews and crops, with each defect's size and table row. */
void qc_pdf_evidence(QcPdf *pdf, const QcRun *run);

/* What the two need on a page below a heading, so that they start together. */
double qc_pdf_findings_height(const QcRun *run);

/* "Fail (Major)" or "Pass"; it lives as qc_pdf_format()'s result does. */
const char *qc_pdf_standing(QcPdf *pdf, const QcRunStanding *standing);
