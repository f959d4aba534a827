#include "station/grading/grading.h"

#include <math.h>

/* Keeps a value that equals its limit inside, whatever a unit conversion did to the last bits. */
#define RELATIVE_SLACK 1e-12

/* An absent end is NAN, which nothing is beyond. */
static gboolean is_below(double value, double end)
{
    return value < end - RELATIVE_SLACK * fabs(end);
}

static gboolean is_above(double value, double end)
{
    return value > end + RELATIVE_SLACK * fabs(end);
}

static QcVerdict judge(const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;
    const double least = measurement->value - fabs(measurement->doubt);
    const double greatest = measurement->value + fabs(measurement->doubt);

    if (!isfinite(least) || !isfinite(greatest))
        return QC_VERDICT_ERROR;
    if (is_below(greatest, limit->low) || is_above(least, limit->high))
        return QC_VERDICT_FAIL;
    if (is_below(least, limit->low) || is_above(greatest, limit->high))
        return QC_VERDICT_REVIEW;
    return QC_VERDICT_PASS;
}

static char *explain(const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;
    const gboolean at_low_end = is_below(measurement->value - fabs(measurement->doubt), limit->low);
    g_autofree char *unit = g_strconcat(limit->unit && *limit->unit ? " " : "", limit->unit, NULL);
    GString *text = g_string_new(measurement->name);

    if (measurement->verdict == QC_VERDICT_ERROR) {
        g_string_append(text, " could not be read: check the instrument, and test the unit again");
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, " is %.5g", measurement->value);
    if (measurement->verdict == QC_VERDICT_REVIEW)
        g_string_append_printf(text, " ± %.2g%s, which spans", measurement->doubt, unit);
    else
        g_string_append_printf(text, "%s, %s", unit, at_low_end ? "under" : "over");
    g_string_append_printf(text, " the %s of %.6g%s (%s)", at_low_end ? "minimum" : "maximum",
                           at_low_end ? limit->low : limit->high, unit, limit->origin);
    return g_string_free(text, FALSE);
}

QcVerdict qc_grade_measurement(QcResult *result, QcMeasurement measurement)
{
    measurement.verdict = judge(&measurement);
    g_array_append_val(result->measurements, measurement);
    if (measurement.verdict == QC_VERDICT_PASS)
        return QC_VERDICT_PASS;

    const gboolean unread = measurement.verdict == QC_VERDICT_ERROR;
    /* A failure always has a class, or it would count in neither of a lot's. */
    const QcSeverity severity =
        measurement.limit.severity ? measurement.limit.severity : QC_SEVERITY_MAJOR;
    g_autofree char *text = explain(&measurement);
    qc_result_add_reason(result, measurement.verdict, unread ? QC_SEVERITY_NONE : severity,
                         measurement.name, unread ? "" : measurement.limit.origin, "%s", text);
    return measurement.verdict;
}
