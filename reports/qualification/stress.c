#include "reports/qualification/stress.h"

#include <math.h>

#define DEFAULT_TOLERANCE_C 2.0
#define DEFAULT_TOLERANCE_PERCENT 3.0

void qc_chamber_check_free(QcChamberCheck *check)
{
    if (!check)
        return;
    g_array_unref(check->excursions);
    g_free(check);
}

gboolean qc_chamber_applies(const QcReliabilityTest *test)
{
    return test->kind == QC_STRESS_THERMAL_SHOCK ||
           (test->kind == QC_STRESS_STEADY && isfinite(test->temperature_c));
}

double qc_chamber_tolerance_c(const QcReliabilityTest *test)
{
    return isfinite(test->tolerance_c) ? test->tolerance_c : DEFAULT_TOLERANCE_C;
}

double qc_chamber_tolerance_percent(const QcReliabilityTest *test)
{
    return isfinite(test->tolerance_percent) ? test->tolerance_percent : DEFAULT_TOLERANCE_PERCENT;
}

double qc_life_fit_at(const QcLifeFit *fit, double lit_h)
{
    return fit->initial_cd_m2 * pow(fit->end_share, pow(lit_h / fit->fitted_life_h, fit->shape));
}

const char *qc_projection_name(QcProjection projection)
{
    static const char *const names[] = {"too_few", "too_short", "too_scattered", "projected",
                                        "observed"};

    return names[projection];
}

const char *qc_excursion_kind_name(QcExcursionKind kind)
{
    static const char *const names[] = {"hot",     "cold",        "humid",        "dry",
                                        "no_data", "short_dwell", "slow_transfer"};

    return names[kind];
}
