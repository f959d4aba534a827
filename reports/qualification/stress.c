#include "reports/qualification/stress.h"

#include <math.h>

void qc_chamber_check_free(QcChamberCheck *check)
{
    if (!check)
        return;
    g_array_unref(check->excursions);
    g_free(check);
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
    static const char *const names[] = {"hot", "cold", "humid", "dry", "no_data", "short_dwell"};

    return names[kind];
}
