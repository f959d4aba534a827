#pragma once

#include "reports/base/language.h"

typedef enum {
    QC_PAPER_A4,
    QC_PAPER_LETTER,
} QcPaper;

/* All zero is English on A4. */
typedef struct {
    QcLanguage language;
    QcPaper paper;
} QcReportStyle;

/* "a4" or "letter". */
gboolean qc_paper_parse(const char *text, QcPaper *paper, GError **error);
