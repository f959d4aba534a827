#pragma once

#include "reports/qualification/gauge.h"

/* Works out the findings of the study's kind from its trials, tolerance and reference. A study
 * that is too small, unbalanced or without any variation is QC_ERROR_INPUT, with what to add. */
gboolean qc_gauge_analyse(QcGaugeStudy *study, GError **error);
