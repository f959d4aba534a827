#include "sequences/terms/measurement.h"

#include <math.h>

QcLimit qc_limit_none(const char *unit)
{
    return (QcLimit){.low = NAN, .high = NAN, .unit = g_intern_string(unit), .origin = ""};
}

gboolean qc_limit_is_set(const QcLimit *limit)
{
    return !isnan(limit->low) || !isnan(limit->high);
}

gboolean qc_origin_is_station_default(const char *origin)
{
    return origin && g_str_has_prefix(origin, QC_STATION_DEFAULT);
}
