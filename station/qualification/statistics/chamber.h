#pragma once

#include "db/qualification/programmes.h"
#include "reports/qualification/stress.h"

/* Station defaults: how much of a steady stress, and of a shock's dwell, must be in tolerance. */
#define QC_CHAMBER_STEADY_SHARE 0.98
#define QC_CHAMBER_DWELL_SHARE 0.90

/* For g_array_sort(): QcChamberSample by rising time. */
int qc_chamber_compare_samples(gconstpointer one, gconstpointer other);

/* The median time from one sample to the next later one, up to an hour; 0 with none. */
gint64 qc_chamber_usual_pause_us(const GArray *samples);

/* Checks the samples (QcChamberSample, by rising time) between two times. A sample stands for the
 * time until the next, but not across a gap in the log. */
QcChamberCheck *qc_chamber_check(const QcReliabilityTest *test, const GArray *samples,
                                 gint64 start_us, gint64 end_us);
