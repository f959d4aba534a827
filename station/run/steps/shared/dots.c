#include "station/run/steps/step.h"

#include "station/vision/maths/statistics.h"

#include <math.h>

/* Under this share of its usual light, a picture counts as not shown. */
#define GONE_OUT_SHARE 0.1
/* High enough to be a lit dot on a panel that has lost most of its rows. */
#define USUAL_QUANTILE 0.9

static double median_of(GArray *values)
{
    return values->len > 0 ? qc_median(&g_array_index(values, float, 0), (int)values->len) : NAN;
}

static int count_dots(const QcRunner *runner)
{
    return runner->model->geometry.columns * runner->model->geometry.rows;
}

static double usual_light(const QcRunner *runner)
{
    g_autofree float *values = g_memdup2(runner->all_on->dots, count_dots(runner) * sizeof(float));

    return qc_quantile(values, count_dots(runner), USUAL_QUANTILE);
}

double qc_runner_share_of_full(const QcRunner *runner, const QcLook *look, guint8 level)
{
    g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(float));
    double least = usual_light(runner) / 2;

    for (int i = 0; i < count_dots(runner); i++) {
        float full = runner->all_on->dots[i];

        if (look->shown->levels[i] != level || full <= least)
            continue;

        float share = look->dots[i] / full;

        g_array_append_val(shares, share);
    }
    return median_of(shares);
}

int qc_runner_count_wrong_dots(const QcRunner *runner, const QcLook *look)
{
    double scale = qc_runner_share_of_full(runner, look, QC_DOT_FULL);
    int n_wrong = 0;

    if (!(scale >= GONE_OUT_SHARE))
        scale = 1;

    double tolerance = scale * usual_light(runner) / 2;

    for (int i = 0; i < count_dots(runner); i++) {
        const QcLook *promise = look->shown->levels[i] > 0 ? runner->all_on : runner->all_off;

        if (look->usual && look->usual->dots)
            promise = look->usual;
        n_wrong += !(fabs(look->dots[i] - scale * promise->dots[i]) <= tolerance);
    }
    return n_wrong;
}
