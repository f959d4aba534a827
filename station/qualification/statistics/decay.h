#pragma once

#include "db/qualification/programmes.h"
#include "reports/qualification/stress.h"

#define QC_DECAY_MIN_READINGS 10
#define QC_DECAY_HORIZON 10.0   /* no claim reaches beyond this many times the hours tested */
#define QC_DECAY_MAX_SPREAD 4.0 /* of the interval: its upper end over its lower */

/* Fits a stretched exponential to the readings, given by rising lit hours, and projects the time
 * until `end_share` of the first luminance is left. Readings with no luminance are passed over. */
QcLifeFit qc_decay_fit(const QcReading *readings, guint n_readings, double end_share);
