#include "station/reporting/statistics.h"
#include "tests/support/test.h"

#include <math.h>

QC_TEST(exact_intervals_are_the_beta_quantiles)
{
    /* From scipy.stats.beta.ppf. */
    static const struct {
        gint64 hits, trials;
        double low, high;
    } cases[] = {
        {0, 80, 0, 0.0450640350677},
        {1, 50, 0.000506227983041, 0.106469545711},
        {3, 80, 0.00780118726572, 0.105701985017},
        {20, 20, 0.831566529017, 1},
        {7, 1000000, 2.8143675343e-06, 1.44226218343e-05},
        {40000, 1000000, 0.0396167598362, 0.040385907519},
    };
    double low, high;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        qc_exact_interval(cases[i].hits, cases[i].trials, &low, &high);
        g_assert_cmpfloat_with_epsilon(low, cases[i].low, 1e-7 * cases[i].high);
        g_assert_cmpfloat_with_epsilon(high, cases[i].high, 1e-7 * cases[i].high);
    }
    qc_exact_interval(0, 0, &low, &high);
    g_assert_true(isnan(low) && isnan(high));
}

static double ppk_of(const double *values, guint n_values, double low, double high)
{
    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(double));
    QcMeasured measured = {.limit = {.low = low, .high = high}, .values = array};

    g_array_append_vals(array, values, n_values);
    qc_measured_summarise(&measured);
    return measured.ppk;
}

QC_TEST(ppk_goes_by_the_nearer_limit_and_needs_a_spread)
{
    static const double spread[] = {8, 10, 12}, level[] = {0.1, 0.1, 0.1};

    g_assert_cmpfloat_with_epsilon(ppk_of(spread, 3, 4, 13), 0.5, 1e-12);
    g_assert_cmpfloat_with_epsilon(ppk_of(spread, 3, 4, NAN), 1, 1e-12);
    g_assert_cmpfloat_with_epsilon(ppk_of(spread, 3, NAN, 7), -0.5, 1e-12);
    g_assert_true(isnan(ppk_of(spread, 3, NAN, NAN)));
    g_assert_true(isnan(ppk_of(spread, 1, 4, 13)));
    g_assert_true(isnan(ppk_of(level, 3, 0, 1)));
}

/* The baseline swings by 1.128 about zero, which makes sigma 1. Gives the last point's signals. */
static guint signals_after(const double *values, guint n_values)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(QcTrendPoint));
    QcTrend trend = {.points = points};

    for (guint i = 0; i < QC_BASELINE_LOTS + n_values; i++) {
        double swing = i % 2 ? -0.564 : 0.564;
        QcTrendPoint point = {.value = i < QC_BASELINE_LOTS ? swing : values[i - QC_BASELINE_LOTS]};

        g_array_append_val(points, point);
    }
    qc_trend_judge_individuals(&trend);
    for (guint i = 0; i + 1 < points->len; i++)
        g_assert_cmpuint(g_array_index(points, QcTrendPoint, i).signals, ==, 0);
    return g_array_index(points, QcTrendPoint, points->len - 1).signals;
}

#define SIGNALS_AFTER(...)                                                                         \
    signals_after((double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

QC_TEST(each_drift_rule_fires_on_the_point_that_completes_it)
{
    g_assert_cmpuint(SIGNALS_AFTER(2.99), ==, 0);
    g_assert_cmpuint(SIGNALS_AFTER(-3.01), ==, QC_SIGNAL_BEYOND_LIMITS);
    g_assert_cmpuint(SIGNALS_AFTER(2.1, 0.5, 2.1), ==, QC_SIGNAL_NEAR_LIMIT);
    g_assert_cmpuint(SIGNALS_AFTER(2.1, -2.1, 0.5, 2.1), ==, 0);
    g_assert_cmpuint(SIGNALS_AFTER(1, 1, 1, 1, 1, 1, 1, 1, 1), ==, QC_SIGNAL_SHIFT);
    g_assert_cmpuint(SIGNALS_AFTER(-1, -0.6, -0.2, 0.2, 0.6, 1), ==, QC_SIGNAL_TREND);
    g_assert_cmpuint(SIGNALS_AFTER(1, 0.6, 0.2, 0.2, -0.2, -0.6, -1), ==, 0);
}

QC_TEST(a_last_digit_is_no_drift)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(QcTrendPoint));
    QcTrend trend = {.points = points};

    for (int i = 0; i <= QC_BASELINE_LOTS; i++)
        g_array_append_val(points,
                           ((QcTrendPoint){.value = i < QC_BASELINE_LOTS ? 0.1197 : 0.1198}));
    qc_trend_judge_individuals(&trend);
    g_assert_cmpuint(g_array_index(points, QcTrendPoint, QC_BASELINE_LOTS).signals, ==, 0);
}

/* With limits of three sigma, about 1 in 13 of these lots would be flagged. */
QC_TEST(a_steady_supplier_with_rare_faults_is_seldom_flagged)
{
    enum {
        N_LOTS = 4000,
        SAMPLE = 80
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(QcTrendPoint));
    g_autofree int *sizes = g_new(int, N_LOTS);
    QcTrend trend = {.points = points};
    guint n_flagged = 0;

    for (int lot = 0; lot < N_LOTS; lot++) {
        int found = lot == 0 ? 4 : 0;

        for (int unit = 0; unit < SAMPLE; unit++)
            found += g_rand_double(random) < 0.001;
        sizes[lot] = SAMPLE;
        g_array_append_val(points, ((QcTrendPoint){.value = 100.0 * found / SAMPLE}));
    }
    qc_trend_judge_shares(&trend, sizes);
    for (int lot = 1; lot < N_LOTS; lot++)
        n_flagged += g_array_index(points, QcTrendPoint, lot).signals != 0;
    g_assert_cmpuint(n_flagged, <=, N_LOTS / 200);
    g_assert_cmpuint(g_array_index(points, QcTrendPoint, 0).signals, ==, QC_SIGNAL_BEYOND_LIMITS);
}
