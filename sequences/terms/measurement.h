#pragma once

#include "sequences/terms/verdict.h"

/* The origin of a limit that no datasheet gives, and so binds no supplier. */
#define QC_STATION_DEFAULT "station default"

/* Both ends belong to the range. An absent end is NAN; with neither, the value is only recorded.
 * Texts here and in QcMeasurement are interned, so both are plain values. */
typedef struct {
    double low, high;
    const char *unit;    /* of the ends and of the value, as the model file spells it; or "" */
    const char *origin;  /* a datasheet section, or text that starts with QC_STATION_DEFAULT */
    QcSeverity severity; /* of a value outside */
} QcLimit;

typedef struct {
    const char *name; /* the same from unit to unit, and unique within a run */
    const char *step;
    double value; /* NAN where it could not be read */
    double doubt; /* the true value lies within this much either way; 0 is exact */
    QcLimit limit;
    QcVerdict verdict;
} QcMeasurement;

QcLimit qc_limit_none(const char *unit);
gboolean qc_limit_is_set(const QcLimit *limit);
gboolean qc_origin_is_station_default(const char *origin);
