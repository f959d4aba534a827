#pragma once

#include "reports/qualification/gauge.h"

/* The attribute half of qc_gauge_analyse(). */
gboolean qc_agreement_analyse(QcGaugeStudy *study, GError **error);
