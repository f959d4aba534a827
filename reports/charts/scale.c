#include "reports/charts/scale.h"

#include <math.h>

#define SLACK 1e-9 /* against rounding, as a share of a step */
#define MAX_TICKS 100
#define MAX_PLAIN_LABEL 1e9

double qc_round_step_above(double value)
{
    double power = pow(10, floor(log10(value)));
    double lead = value / power - SLACK;

    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

double qc_round_step_below(double value)
{
    double power = pow(10, floor(log10(value) + SLACK));
    double lead = value / power + SLACK;

    return power * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}

QcScale qc_scale_covering(double low, double high, int n_steps, gboolean whole)
{
    if (!isfinite(high - low) || low > high) {
        low = 0;
        high = 1;
    }
    if (high - low <= fmax(fabs(high), SLACK) * SLACK) {
        double margin = fabs(high) > SLACK ? fabs(high) / 20 : 1;

        low -= low == 0 ? 0 : margin;
        high += margin;
    }

    double step = qc_round_step_above((high - low) / MAX(n_steps, 1));

    step = whole ? fmax(step, 1) : step;
    return (QcScale){floor(low / step + SLACK) * step, ceil(high / step - SLACK) * step, step};
}

double qc_scale_tick(const QcScale *scale, int index)
{
    return (ceil(scale->low / scale->step - SLACK) + index) * scale->step;
}

int qc_scale_count_ticks(const QcScale *scale)
{
    double count = floor((scale->high - qc_scale_tick(scale, 0)) / scale->step + SLACK) + 1;

    return (int)fmax(0, fmin(count, MAX_TICKS));
}

char *qc_scale_label(const QcScale *scale, double value)
{
    int decimals = (int)fmax(0, -floor(log10(scale->step) + SLACK));

    if (fabs(value) >= MAX_PLAIN_LABEL)
        return g_strdup_printf("%.3g", value);
    return g_strdup_printf("%.*f", decimals, fabs(value) < scale->step * SLACK ? 0 : value);
}

double qc_scale_share(const QcScale *scale, double value)
{
    return (value - scale->low) / (scale->high - scale->low);
}
