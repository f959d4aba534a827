#pragma once

#include "db/qualification/programmes.h"
#include "reports/qualification/stress.h"
#include "sequences/model/reliability.h"

/* Station defaults: how much of a steady stress, and of a shock's dwell, must be in tolerance. */
#define QC_CHAMBER_STEADY_SHARE 0.98
#define QC_CHAMBER_DWELL_SHARE 0.90

/* Whether the test has a condition that a chamber's log can show. */
gboolean qc_chamber_applies(const QcReliabilityTest *test);

/* For g_array_sort(): QcChamberSample by rising time. */
int qc_chamber_compare_samples(gconstpointer one, gconstpointer other);

/* Checks the samples (QcChamberSample, by rising time) between two times. A sample stands for the
 * time until the next, but not across a gap in the log. */
QcChamberCheck *qc_chamber_check(const QcReliabilityTest *test, const GArray *samples,
                                 gint64 start_us, gint64 end_us);
