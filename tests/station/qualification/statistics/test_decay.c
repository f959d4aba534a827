#include "station/qualification/statistics/decay.h"
#include "tests/support/test.h"

#include <math.h>

typedef struct {
    double life_h, shape, tested_h;
    guint n_readings;
    double noise, correlation; /* as a share, and between neighbouring readings */
} Truth;

static double normal(GRand *random)
{
    double radius = sqrt(-2 * log(1 - g_rand_double(random)));

    return radius * cos(2 * G_PI * g_rand_double(random));
}

static QcLifeFit fit_simulated(Truth truth, GRand *random)
{
    g_autofree QcReading *readings = g_new0(QcReading, truth.n_readings);
    double error = normal(random);

    for (guint i = 0; i < truth.n_readings; i++) {
        error = truth.correlation * error + sqrt(1 - pow(truth.correlation, 2)) * normal(random);
        readings[i].lit_h = truth.tested_h * i / (truth.n_readings - 1);
        readings[i].luminance_cd_m2 = 100 *
                                      pow(0.5, pow(readings[i].lit_h / truth.life_h, truth.shape)) *
                                      (1 + truth.noise * error);
    }
    return qc_decay_fit(readings, truth.n_readings, 0.5);
}

QC_TEST(clean_readings_give_the_life)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    QcLifeFit fit = fit_simulated((Truth){30000, 0.7, 3000, 50, 0, 0}, random);

    g_assert_cmpint(fit.projection, ==, QC_PROJECTION_MADE);
    g_assert_cmpfloat_with_epsilon(fit.life_h, 30000, 150);
    g_assert_cmpfloat_with_epsilon(fit.shape, 0.7, 0.002);
    g_assert_cmpfloat_with_epsilon(qc_life_fit_at(&fit, fit.life_h), 50, 0.05);
    g_assert_true(fit.lower_h < 30000 && fit.upper_h > 30000);
}

static double coverage(Truth truth)
{
    enum {
        N_TESTS = 300
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int made = 0, covered = 0;

    for (int i = 0; i < N_TESTS; i++) {
        QcLifeFit fit = fit_simulated(truth, random);
        made += fit.projection == QC_PROJECTION_MADE;
        covered += fit.lower_h <= truth.life_h && truth.life_h <= fit.upper_h;
    }
    g_assert_cmpint(made, >, N_TESTS * 3 / 4);
    g_test_message("%d of %d intervals hold the truth", covered, made);
    return (double)covered / made;
}

QC_TEST(the_interval_holds_the_truth_95_times_in_100)
{
    g_assert_cmpfloat_with_epsilon(coverage((Truth){20000, 0.6, 2000, 40, 0.002, 0}), 0.96, 0.035);
    g_assert_cmpfloat_with_epsilon(coverage((Truth){20000, 1.0, 5000, 20, 0.003, 0}), 0.96, 0.035);
}

QC_TEST(drifting_readings_widen_the_interval)
{
    g_assert_cmpfloat(coverage((Truth){20000, 0.8, 4000, 80, 0.002, 0.7}), >, 0.90);
}

QC_TEST(it_declines_with_too_little_data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    QcLifeFit few = fit_simulated((Truth){20000, 0.7, 5000, 9, 0.001, 0}, random);
    QcLifeFit brief = fit_simulated((Truth){20000, 0.7, 100, 50, 0.0001, 0}, random);
    QcLifeFit noisy = fit_simulated((Truth){20000, 0.7, 5000, 12, 0.04, 0}, random);

    g_assert_cmpint(few.projection, ==, QC_PROJECTION_TOO_FEW);
    g_assert_cmpint(brief.projection, ==, QC_PROJECTION_TOO_SHORT);
    g_assert_cmpint(noisy.projection, !=, QC_PROJECTION_MADE);
    g_assert_true(isnan(few.life_h) && isnan(few.lower_h) && isnan(brief.life_h) &&
                  isnan(noisy.life_h));
    g_assert_cmpfloat(brief.lower_h, <=, 2000);
    g_assert_cmpint(qc_decay_fit(NULL, 0, 0.5).projection, ==, QC_PROJECTION_TOO_FEW);
}

QC_TEST(a_panel_that_dies_needs_no_projection)
{
    static const double luminances[] = {100, 99, 20, NAN, 98, 0, 0};
    QcReading readings[G_N_ELEMENTS(luminances)];

    for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
        readings[i] = (QcReading){.lit_h = 10.0 * i, .luminance_cd_m2 = luminances[i]};

    QcLifeFit fit = qc_decay_fit(readings, G_N_ELEMENTS(readings), 0.5);
    g_assert_cmpint(fit.projection, ==, QC_PROJECTION_OBSERVED);
    g_assert_cmpfloat(fit.lower_h, ==, 40);
    g_assert_cmpfloat(fit.upper_h, ==, 50);
    g_assert_cmpint(qc_decay_fit(readings, 3, 0.5).projection, ==, QC_PROJECTION_TOO_FEW);
}
