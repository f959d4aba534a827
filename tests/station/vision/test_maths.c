#include "station/vision/grid/warp.h"
#include "station/vision/maths/least_squares.h"
#include "station/vision/maths/opencv.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"
#include "tests/support/test.h"

#include <stdlib.h>

#define N_POINTS 200

static int by_value(const void *one, const void *other)
{
    float first = *(const float *)one, second = *(const float *)other;

    return (first > second) - (first < second);
}

QC_TEST(quantiles_agree_with_sorting)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);

    for (int round = 0; round < 500; round++) {
        float values[50], sorted[50];
        int count = round % 10 ? g_rand_int_range(dice, 1, 51) : 5,
            rank = g_rand_int_range(dice, 0, count);

        for (int i = 0; i < count; i++)
            sorted[i] = values[i] = (float)g_rand_int_range(dice, 0, 1 + round % 13);
        qsort(sorted, count, sizeof *sorted, by_value);
        if (count == 5)
            g_assert_cmpfloat(
                qc_median_of_five(values[0], values[1], values[2], values[3], values[4]), ==,
                sorted[2]);
        g_assert_cmpfloat(qc_quantile(values, count, (rank + 0.5) / count), ==, sorted[rank]);
    }
}

QC_TEST(the_quick_functions_keep_their_stated_accuracy)
{
    for (int step = -1000; step <= 1000; step++) {
        double z = step / 100.0;

        g_assert_cmpfloat_with_epsilon(qc_normal_below((float)z), erfc(-z / G_SQRT2) / 2, 0.0003);
        g_assert_cmpfloat_with_epsilon(qc_decay((float)fabs(z)), exp(-fabs(z)), 0.001);
    }
}

static void decay_misfit(QcFit *fit, const double *values, float *misfits)
{
    for (int i = 0; i < fit->n_data; i++)
        misfits[i] = (float)(values[0] * exp(-values[1] * i) - 3 * exp(-0.2 * i)) * 100;
}

QC_TEST(a_fit_finds_the_minimum_or_stops_at_a_bound)
{
    QcFit fit = {decay_misfit, 20, 2, {{1, 0.01, 0, 10, 0, 0, 0}, {1, 0.001, 0, 5, 0, 0, 0}}, 0};

    g_assert_true(qc_opencv_load(NULL));
    qc_fit_run(&fit, 30);
    g_assert_cmpfloat_with_epsilon(fit.parameters[0].value, 3, 1e-3);
    g_assert_cmpfloat_with_epsilon(fit.parameters[1].value, 0.2, 1e-3);
    fit.parameters[0].value = 1;
    fit.parameters[0].high = 2;
    qc_fit_run(&fit, 30);
    g_assert_cmpfloat(fit.parameters[0].value, ==, 2);
}

/* The envelope's keystone and distortion, on a 25 MP sensor. */
static QcPoint through_lens(QcPoint point)
{
    double radius_squared = (point.x * point.x + point.y * point.y) / (3500.0 * 3500.0);
    double scale = (1 + 0.015 * radius_squared) / (1 + 0.015 * (point.x - point.y) / 3000);

    return (QcPoint){scale * (point.x - 0.05 * point.y), scale * (point.y + 0.05 * point.x)};
}

QC_TEST(a_warp_holds_a_lens_despite_outliers)
{
    static const QcWarpFreedom freedom = {{1000, 300, 60, 60, 3, 3}, 0.05};
    QcWarp plain = qc_warp_affine((QcPoint){0, 0}, 3500, (QcPoint){0, 0}, (QcPoint){0, 0},
                                  (QcSlope){{1, 0}, {0, 1}});
    QcTie ties[N_POINTS];

    g_assert_true(qc_opencv_load(NULL));

    for (int i = 0; i < N_POINTS; i++) {
        QcPoint place = qc_point_scattered(i),
                from = {6000 * place.x - 3000, 3600 * place.y - 1800};

        ties[i] = (QcTie){from, through_lens(from), 1};
        ties[i].to.x += i % 17 == 3 ? 2 : 0;
    }

    QcWarp warp = qc_warp_fit(&plain, &freedom, ties, N_POINTS);
    QcWarp reverse = qc_warp_reverse(&warp, (QcPoint){-3200, -2000}, (QcPoint){3200, 2000});

    for (int i = 0; i < N_POINTS; i++) {
        QcPoint truth = through_lens(ties[i].from);

        g_assert_cmpfloat(qc_point_distance(qc_warp_apply(&warp, ties[i].from), truth), <, 0.05);
        g_assert_cmpfloat(qc_point_distance(qc_warp_apply(&reverse, truth), ties[i].from), <, 0.05);
    }
}
